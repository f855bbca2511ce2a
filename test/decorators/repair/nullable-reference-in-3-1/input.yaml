openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components: { schemas: { A: { items: { $ref: '#/components/schemas/A', nullable: true } } } }
