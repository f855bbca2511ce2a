openapi: '3.0.3'
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Book:
      properties:
        price: { type: number, exclusiveMinimum: true, minimum: 0, nullable: true }
        kind: { enum: [book] }
