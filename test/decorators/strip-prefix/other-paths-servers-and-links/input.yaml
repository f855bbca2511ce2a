openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /api/books:
    get:
      servers: [{ url: 'https://cdn.example.com/' }]
      responses: { '200': { description: OK } }
  /apiary:
    get: { responses: { '200': { description: OK, links: { books: { operationRef: '#/paths/~1api~1books/get' } } } } }
