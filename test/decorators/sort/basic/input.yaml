openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /shelves: { get: { responses: { '200': { description: OK } } } }
  /books: { get: { responses: { '200': { description: OK } } } }
