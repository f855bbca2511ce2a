openapi: '3.1.0'
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Author: { type: object }
    Book: { properties: { author: { anyOf: [{ $ref: '#/components/schemas/Author' }, { type: 'null' }] } } }
