openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /{id}:
    get:
      responses: { '200': { description: OK } }
      parameters: [ { name: id, in: path, schema: { type: string } } ]
