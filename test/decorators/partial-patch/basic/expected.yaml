openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/latest:
    patch:
      requestBody:
        content:
          application/merge-patch+json:
            schema: { $ref: '#/components/schemas/Book.jsonMergePatch' }
      responses: { '200': { description: OK } }
components:
  schemas:
    Book.jsonMergePatch:
      properties:
        title: { type: string }
        copies: { type: integer }
