openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      responses:
        '200': { description: OK, content: { application/ld+json: {} } }
        '404': { description: Gone, content: { application/json: {} } }
