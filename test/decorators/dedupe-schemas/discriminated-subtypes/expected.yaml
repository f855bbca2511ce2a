openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    P: { discriminator: { propertyName: kind } }
    A: { allOf: [ { $ref: '#/components/schemas/P' } ] }
    B: { allOf: [ { $ref: '#/components/schemas/P' } ] }
