openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /api/books:
    get: { operationId: api_books_get_collection, responses: { '200': { description: OK } } }
    post: { operationId: api_books_post, responses: { '200': { description: OK } } }
  /api/me:
    get: { operationId: whoAmI, responses: { '200': { description: OK } } }
