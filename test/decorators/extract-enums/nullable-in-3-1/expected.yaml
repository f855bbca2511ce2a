openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book: { properties: { cover: { description: The binding, $ref: '#/components/schemas/BookCover' } } }
    Book-write: { properties: { cover: { anyOf: [{ $ref: '#/components/schemas/BookCover' }, { type: 'null' }] } } }
    Book-list: { properties: { cover: { anyOf: [{ $ref: '#/components/schemas/BookCover' }, { type: 'null' }] } } }
    BookCover:
      type: string
      enum:
        - hard
        - soft
