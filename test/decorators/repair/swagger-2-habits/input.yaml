openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      produces: [text/csv]
      parameters:
        - { name: genres, in: query, type: array, items: { type: int }, collectionFormat: csv }
        - { name: book, in: body, required: true, schema: { type: object } }
      responses:
        '200': { description: OK, schema: { type: string }, headers: { X-Total: { type: integer } } }
  /covers:
    post:
      parameters:
        - { name: file, in: formData, required: true, type: file }
      responses: { '200': { description: OK } }
