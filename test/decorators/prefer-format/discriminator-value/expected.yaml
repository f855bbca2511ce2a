openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /pets:
    get:
      responses:
        '200':
          description: A body
          content: { application/ld+json: { schema: { $ref: '#/components/schemas/Pet' } } }
components:
  schemas:
    Pet:
      oneOf: [ { $ref: '#/components/schemas/Cat' } ]
      discriminator: { propertyName: kind, mapping: { Cat.jsonld: '#/components/schemas/Cat' } }
    Cat: {}
