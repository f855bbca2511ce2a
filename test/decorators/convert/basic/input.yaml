openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Book:
      properties:
        price: { type: [number, 'null'], exclusiveMinimum: 0 }
        kind: { const: book }
