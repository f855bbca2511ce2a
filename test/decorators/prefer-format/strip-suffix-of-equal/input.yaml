openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    patch:
      requestBody:
        description: A body
        content:
          application/merge-patch+json: { schema: { $ref: '#/components/schemas/Book' } }
      responses:
        '200':
          description: A body
          content:
            application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld' } }
components:
  schemas:
    Book: { items: { $ref: '#/components/schemas/Book' } }
    Book.jsonld: { items: { $ref: '#/components/schemas/Book.jsonld' } }
