openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/latest:
    patch:
      requestBody:
        content:
          application/merge-patch+json:
            schema: { $ref: '#/components/schemas/Book' }
      responses: { '200': { description: OK } }
components:
  schemas:
    Book:
      required: [title]
      properties:
        title: { type: string }
        copies: { type: integer, default: 1 }
