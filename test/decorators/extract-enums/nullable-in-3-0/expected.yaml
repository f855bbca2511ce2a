openapi: 3.0.3
info: { title: Shop, version: '1' }
components:
  schemas:
    Book: { properties: { cover: { description: The binding, allOf: [{ $ref: '#/components/schemas/BookCover' }] } } }
    Book-write: { properties: { cover: { anyOf: [{ $ref: '#/components/schemas/BookCover' }, { type: object, nullable: true, enum: [null] }] } } }
    Book-list: { properties: { cover: { type: string, nullable: true, allOf: [{ $ref: '#/components/schemas/BookCover' }] } } }
    BookCover:
      type: string
      enum:
        - hard
        - soft
