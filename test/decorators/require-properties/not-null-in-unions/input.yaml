openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas/latest:
    get: { responses: { '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/Tea' } } } } } }
components:
  schemas:
    Ulid: { type: string }
    Tea:
      properties:
        id: { format: uuid, anyOf: [{ type: string }, { type: 'null' }] }
        '@id': { oneOf: [{ $ref: '#/components/schemas/Ulid' }, { type: [integer, 'null'] }] }
        '@type': { type: [string, 'null'], enum: [Tea, null] }
