openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      servers: [{ url: 'https://cdn.example.com/api' }]
      responses: { '200': { description: OK } }
  /apiary:
    get: { responses: { '200': { description: OK, links: { books: { operationRef: '#/paths/~1books/get' } } } } }
    servers:
      - url: /
servers:
  - url: /api
