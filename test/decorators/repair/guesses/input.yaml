openapi: 3.1.0
info: { title: Shop, version: '1' }
basePath: /api
security: { key: [], token: [] }
paths:
  /kites:
    get:
      tags: Kite, Shop
      paramters: [{ name: page, in: query }]
      parameters:
        - { name: colour, in: path, required: true, schema: { type: string } }
      responses: { '200': { description: OK }, '404': null }
  /kites/:id:
    get:
      security: [{ token: null }]
      parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
      responses: { '200': { description: OK } }
components:
  schemas:
    Kite: { type: Reel }
  securitySchemes:
    key: { type: apiKey, name: key, in: query }
    token: { type: http, scheme: bearer }
