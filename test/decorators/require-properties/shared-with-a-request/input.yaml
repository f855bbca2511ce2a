openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
      responses: { '201': { description: Made, content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } } }
components:
  schemas:
    Book: { properties: { author: { $ref: '#/components/schemas/Author' }, cover: { $ref: '#/components/schemas/Cover' } } }
    Author: { properties: { id: { type: [integer, 'null'] }, books: { items: { $ref: '#/components/schemas/Book' } } } }
    Cover: { properties: { url: { type: string } } }
