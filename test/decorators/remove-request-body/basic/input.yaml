openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/publish:
    post:
      requestBody: { content: { application/json: {} } }
      responses: { '200': { description: OK } }
