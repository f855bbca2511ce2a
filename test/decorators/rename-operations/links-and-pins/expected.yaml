openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      operationId: addBook
      responses: { '201': { description: Made, links: { next: { operationId: listBooks } } } }
    get: { operationId: listBooks, responses: { '200': { description: OK } } }
  /me:
    get: { responses: { '200': { description: OK } }, operationId: getMe }
