openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      responses:
        '200': { description: OK, content: { application/ld+json: {}, text/csv: {} } }
      parameters:
        - name: Accept
          in: header
          required: false
          schema:
            type: string
            enum:
              - application/ld+json
              - text/csv
            default: application/ld+json
