openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /v1/books: { get: { operationId: api_v1books_get_collection, responses: { '200': { description: OK } } } }
  /v2/books: { get: { operationId: api_v2books_get_collection, responses: { '200': { description: OK } } } }
