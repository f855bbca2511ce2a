openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /a: { get: { responses: { '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Book-read_response' } } } } } } }
  /b: { get: { responses: { '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Book-read' } } } } } } }
components:
  schemas:
    Book-read: { properties: { id: {}, deletedAt: {}, pin: { writeOnly: true } } }
    Book-read_response:
      properties:
        id: {}
        deletedAt: {}
        pin:
          writeOnly: true
      required:
        - id
