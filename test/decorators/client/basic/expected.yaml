openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      operationId: createBook
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/BookInput' } } } }
      responses: { '204': { description: Made } }
components:
  schemas:
    BookInput: { properties: { copies: { type: integer } } }
