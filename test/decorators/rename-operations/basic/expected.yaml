openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /api/books:
    get: { operationId: listBooks, responses: { '200': { description: OK } } }
    post: { operationId: createBook, responses: { '200': { description: OK } } }
  /api/me:
    get: { operationId: whoAmI, responses: { '200': { description: OK } } }
