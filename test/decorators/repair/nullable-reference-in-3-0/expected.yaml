openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Author: { type: object }
    Book:
      properties:
        author: { allOf: [{ $ref: '#/components/schemas/Author' }], type: object, nullable: true }
        editor: { allOf: [{ $ref: '#/components/schemas/Author' }], type: object, nullable: true }
        reader: { allOf: [{ $ref: '#/components/schemas/Author' }], type: object, nullable: true }
        owner: { oneOf: [{ $ref: '#/components/schemas/Author' }, { type: string, nullable: true }] }
