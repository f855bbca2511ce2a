openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books: { get: { parameters: [{ in: query, schema: {} }], responses: { '200': { description: OK } } } }
