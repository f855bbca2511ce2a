openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book-write' } } } }
      responses: { '201': { description: Made, content: { application/json: { schema: { $ref: '#/components/schemas/Book-read.item' } } } } }
components:
  schemas:
    Book-read.item: { type: object }
    Book-write: { type: object }
