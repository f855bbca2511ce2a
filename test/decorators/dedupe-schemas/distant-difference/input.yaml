openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    A: { items: { $ref: '#/components/schemas/B' } }
    A-x: { items: { $ref: '#/components/schemas/B-x' } }
    B: { not: { $ref: '#/components/schemas/C' } }
    B-x: { not: { $ref: '#/components/schemas/C-x' } }
    C: { type: string }
    C-x: {}
