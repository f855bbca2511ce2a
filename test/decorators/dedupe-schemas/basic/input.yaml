openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book-list: { properties: { title: { type: string } } }
    Book-search: { properties: { title: { type: string } } }
    Shelf: { items: { $ref: '#/components/schemas/Book-search' } }
