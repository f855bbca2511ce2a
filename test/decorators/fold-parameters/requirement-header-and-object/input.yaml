openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    parameters:
      - { name: 'year[]', in: query, schema: { type: array } }
    get:
      parameters:
        - { name: year, in: query, schema: { type: integer } }
        - { name: isbn, in: query, required: true, schema: { type: string } }
        - { name: isbn, in: header, schema: { type: string } }
        - { name: 'isbn[]', in: query, schema: { type: array } }
        - { name: order, in: query, style: deepObject, schema: { type: object } }
      responses: { '200': { description: OK } }
