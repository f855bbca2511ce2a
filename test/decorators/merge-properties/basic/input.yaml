openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Book-read:
      properties:
        price: { type: integer }
    Book.jsonld-read:
      allOf:
        - properties:
            price: { type: integer }
