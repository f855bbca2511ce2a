openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      operationId: addBook
      deprecated: true
      tags:
        - Book
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
      responses: { '200': { description: OK } }
components:
  schemas:
    Book:
      required:
        - ref
        - cover
      properties:
        title:
          type: string
        ref: { type: string, maxLength: 20, nullable: false }
        cover: { properties: { url: { type: string } }, required: [url] }
        price: { type: number, exclusiveMinimum: true, minimum: 0 }
        kind: { enum: [book] }
