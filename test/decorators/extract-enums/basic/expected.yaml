openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book-read:
      properties:
        cover: { $ref: '#/components/schemas/BookCover' }
    Book-write:
      properties:
        cover: { $ref: '#/components/schemas/BookCover' }
    BookCover:
      type: string
      enum:
        - hardback
        - paperback
