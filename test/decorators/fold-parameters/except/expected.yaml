openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas:
    get:
      parameters: [{ name: q, in: query }, { name: 'q[]', in: query, schema: { type: array } }, { name: 'sku[]', in: query, schema: { type: array } }]
      responses: { '200': { description: OK } }
