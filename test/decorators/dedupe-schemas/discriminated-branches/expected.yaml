openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    P:
      oneOf: [ { $ref: '#/components/schemas/A' }, { $ref: '#/components/schemas/B' } ]
      discriminator: { propertyName: kind }
    A: { type: string }
    B: { type: string }
