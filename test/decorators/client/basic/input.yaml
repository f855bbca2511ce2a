openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      operationId: api_books_post
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book-book.write' } } } }
      responses: { '204': { description: Made } }
components:
  schemas:
    Book-book.write: { properties: { copies: { type: integer, default: 1 } } }
