openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book:
      required:
        - title
        - margin
      properties:
        title: { type: string }
        margin: { type: number, x-internal: true }
      example:
        title: Dune
        margin: 12
