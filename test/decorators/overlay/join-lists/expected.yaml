openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
x-list: [ 1, 2, 2, 3, 4, 5 ]
components:
  schemas: { A: { items: { $ref: '#/components/schemas/B' }, required: [ a ] }, B: {} }
