openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    A: { items: { type: string } }
    A-x: { items: { type: string } }
    B:
      allOf:
        - { $ref: '#/components/schemas/A-x' }
        - { $ref: '#/components/schemas/A-x/items' }
