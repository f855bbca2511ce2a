openapi: 3.0.3
info: { title: Shop, version: '1' }
components:
  schemas:
    Book: { properties: { cover: { description: The binding, allOf: [{ $ref: '#/components/schemas/BookCover' }] } } }
    Book-write: { properties: { cover: { allOf: [{ $ref: '#/components/schemas/BookCover' }], type: string, nullable: true } } }
    Book-list: { properties: { cover: { allOf: [{ $ref: '#/components/schemas/BookCover' }], type: string, nullable: true } } }
    BookCover:
      type: string
      enum:
        - hard
        - soft
