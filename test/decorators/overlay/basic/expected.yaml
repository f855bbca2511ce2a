openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      summary: Lists the books.
      responses: { '200': { description: OK } }
      x-cached: true
