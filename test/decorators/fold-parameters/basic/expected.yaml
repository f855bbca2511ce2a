openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      parameters:
        - { name: 'isbn[]', in: query, schema: { type: array, items: {} } }
        - { name: 'genre[]', in: query, style: form, schema: { type: array, items: {} }, explode: true }
