openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { $ref: '#/components/schemas/Book' } }
        '404':
          description: Not found
        x-note: Cached
components:
  schemas:
    Book: { type: object }
