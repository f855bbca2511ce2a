openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Pet: { discriminator: { propertyName: kind, mapping: { c: Cat, dog: '#/components/schemas/Dog' } } }
    Cat: { allOf: [ { $ref: '#/components/schemas/Pet' } ] }
    Dog: { allOf: [ { $ref: '#/components/schemas/Pet' } ] }
