openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book-read:
      properties:
        cover: { type: string, enum: [hardback, paperback] }
    Book-write:
      properties:
        cover: { type: string, enum: [hardback, paperback] }
