openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /books:
    POST:
      operation_id: addBook
      deprecated: 'true'
      tags: Book
      request_body: { content: { application/json: { schema: { ref: '#/components/schemas/Book' } } } }
      responses: { '200': { description: OK } }
components:
  schemas:
    Book:
      required: []
      properties:
        title: string
        ref: { type: string, max_length: '20', required: true, nullable: 'false' }
        cover: { required: true, properties: { url: { type: string, required: true } } }
        price: { type: number, exclusiveMinimum: 0 }
        kind: { const: book }
