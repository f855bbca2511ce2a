openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/latest:
    get:
      responses: { '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } } }
components:
  schemas:
    Book:
      properties:
        id: { type: integer }
        title: { type: string }
      required:
        - id
