openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      operationId: api_books_post
      responses: { '201': { description: Made, links: { next: { operationId: api_books_get_collection } } } }
    get: { operationId: api_books_get_collection, responses: { '200': { description: OK } } }
  /me:
    get: { responses: { '200': { description: OK } } }
