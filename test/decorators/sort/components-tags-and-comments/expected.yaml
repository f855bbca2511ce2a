openapi: 3.1.0
info: { title: Shop, version: '1' }
tags: [{ name: Z }, { name: a }, { name: b }]
components:
  schemas:
    # Sold, not lent.
    Book: { properties: { title: {}, isbn: {} } }
    Case:
      properties:
        name: {}
        books: {}
    Shelf: &shelf { properties: { name: {}, books: {} } }
  responses:
    '400': { description: Bad }
    '404': { description: Gone }
