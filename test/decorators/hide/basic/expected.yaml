openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book:
      required:
        - title
      properties:
        title: { type: string }
      example:
        title: Dune
