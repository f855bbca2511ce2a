openapi: 3.1.0
info: { title: '3.1.0', version: '1' }
paths: {}
x-list: [ 1, 2, 2, 3 ]
components:
  schemas: { A: { items: { $ref: '#/components/schemas/B' }, required: [ a ] }, B: {} }
