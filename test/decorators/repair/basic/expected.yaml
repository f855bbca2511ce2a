openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book:
      properties:
        pages: { type: integer }
        subtitle: { type: [string, 'null'] }
        details: { type: object, properties: {} }
