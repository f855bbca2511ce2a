openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book-book.read: { type: object }
    Shelf: { items: { $ref: '#/components/schemas/Book-book.read' } }
