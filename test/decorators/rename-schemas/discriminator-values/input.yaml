openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Pet: { discriminator: { propertyName: kind, mapping: { c: cat } } }
    cat: { allOf: [ { $ref: '#/components/schemas/Pet' } ] }
    dog: { allOf: [ { $ref: '#/components/schemas/Pet' } ] }
