openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/latest:
    get:
      responses:
        '200':
          description: OK
          content:
            application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld' } }
            application/json: { schema: { $ref: '#/components/schemas/Book' } }
components:
  schemas:
    Book.jsonld: { properties: { '@id': { type: string } } }
    Book: { type: object }
