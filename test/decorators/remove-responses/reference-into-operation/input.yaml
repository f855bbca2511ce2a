openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      requestBody:
        description: A body
        content: { application/json: { schema: { $ref: '#/components/schemas/Input' } } }
      responses:
        '201':
          description: A body
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
        '400': { $ref: '#/components/responses/Bad' }
        '422':
          description: A body
          content:
            application/json: { schema: { $ref: '#/components/schemas/Violation' } }
        default:
          description: A body
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
    put: { responses: { '400': { $ref: '#/components/responses/Bad' } } }
  /new: { get: { responses: { '200': { $ref: '#/paths/~1books/post/responses/201' } } } }
components:
  responses:
    Bad:
      description: A body
      content: { application/json: { schema: { $ref: '#/components/schemas/Error' } } }
  schemas: { Book: {}, Input: {}, Violation: {}, Error: {} }
