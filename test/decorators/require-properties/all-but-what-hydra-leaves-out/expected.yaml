openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas:
    get: { responses: { '200': { description: OK, content: { application/ld+json: { schema: { $ref: '#/components/schemas/Teas' } } } } } }
components:
  schemas:
    Teas:
      properties:
        member: { type: array, items: { $ref: '#/components/schemas/Tea' } }
        totalItems: { type: integer }
        view: { properties: { '@id': {}, first: {}, last: {}, next: {} }, required: ['@id'] }
        search: { properties: { template: {}, mapping: {} }, required: [template, mapping] }
      required:
        - member
        - totalItems
    Tea:
      properties: { '@context': {}, view: {}, next: {} }
      required:
        - view
        - next
