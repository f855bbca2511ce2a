openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      x-produces: [text/csv]
      parameters:
        - { name: genres, in: query, schema: { type: array, items: { type: integer } }, style: form, explode: false }
      responses:
        '200': { description: OK, headers: { X-Total: { schema: { type: integer } } }, content: { text/csv: { schema: { type: string } } } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
  /covers:
    post:
      responses: { '200': { description: OK } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
                - file
