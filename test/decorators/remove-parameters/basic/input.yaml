openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      parameters:
        - { name: title, in: query, schema: { type: string } }
        - { name: page, in: query, schema: { type: integer } }
      responses: { '200': { description: OK } }
