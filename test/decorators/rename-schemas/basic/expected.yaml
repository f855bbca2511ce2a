openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    BookRead: { type: object }
    Shelf: { items: { $ref: '#/components/schemas/BookRead' } }
