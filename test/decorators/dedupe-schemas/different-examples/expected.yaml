openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    A: { example: { $ref: '#/components/schemas/B' } }
    A-x: { example: { $ref: '#/components/schemas/B-x' } }
    B: { type: string }
