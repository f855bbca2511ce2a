openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book:
      properties:
        pages: { type: int }
        subtitle: { type: string, nullable: true }
        details: { type: object, properties: [] }
