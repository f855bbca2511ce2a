openapi: 3.1.0
info: { title: Shop, version: '1' }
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
servers: [ { url: / } ]
tags: [ { name: A }, { name: Spare } ]
components:
  schemas:
    Old: { example: { parameters: [ { name: page, in: query, required: false } ] } }
  responses: { Gone: { description: Gone } }
