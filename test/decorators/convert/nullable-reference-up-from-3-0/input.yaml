openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Author: { type: object }
    Book: { properties: { author: { type: object, nullable: true, allOf: [{ $ref: '#/components/schemas/Author' }] } } }
