openapi: 3.1.0
info: { title: Shop, version: '1' }
tags: [{ name: b }, { name: a }, { name: Z }]
components:
  responses:
    '404': { description: Gone }
    '400': { description: Bad }
  schemas:
    Shelf: &shelf { properties: { name: {}, books: {} } }
    # Sold, not lent.
    Book: { properties: { title: {}, isbn: {} } }
    Case: *shelf
