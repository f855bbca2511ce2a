openapi: 3.1.0
info: { title: Shop, version: '1' }
x-basePath: /api
security:
  - key: []
    token: []
paths:
  /kites:
    get:
      tags:
        - Kite, Shop
      x-paramters: [{ name: page, in: query }]
      responses: { '200': { description: OK } }
  /kites/:id:
    get:
      security: [{ token: [] }]
      parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
      responses: { '200': { description: OK } }
components:
  schemas:
    Kite: { x-type: Reel }
  securitySchemes:
    key: { type: apiKey, name: key, in: query }
    token: { type: http, scheme: bearer }
