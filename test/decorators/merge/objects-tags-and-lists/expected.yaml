openapi: 3.1.0
info: { title: New, version: '1' }
paths:
  /books:
    get:
      tags: [ A ]
      parameters: [ { name: page, in: query, required: false } ]
      responses:
        '200':
          description: A body
          content: { a/a: { schema: { $ref: '#/components/schemas/Old' } } }
        '404': { $ref: '#/components/responses/Gone' }
  /health:
    get:
      responses:
        '200':
          description: OK
servers: [ { url: /v2 } ]
tags: [ { name: A, description: First }, { name: Spare }, { name: B } ]
components:
  schemas:
    Old: { example: { parameters: [ { name: page, in: query, required: false } ] } }
  responses: { Gone: { description: Gone } }
