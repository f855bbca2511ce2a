openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Author: { type: object }
    Book:
      properties:
        author: { nullable: true, anyOf: [{ $ref: '#/components/schemas/Author' }] }
        editor: { nullable: true, $ref: '#/components/schemas/Author' }
        reader: { nullable: true, allOf: [{ $ref: '#/components/schemas/Author' }] }
        owner: { oneOf: [{ $ref: '#/components/schemas/Author' }, { type: string }, { type: 'null' }] }
