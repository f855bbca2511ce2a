openapi: 3.0.3
info: { title: Shop, version: '1' }
components:
  schemas:
    Book: { properties: { cover: { description: The binding, type: string, enum: [hard, soft] } } }
    Book-write: { properties: { cover: { type: string, nullable: true, enum: [soft, hard, null] } } }
    Book-list: { properties: { cover: { type: string, nullable: true, enum: [hard, soft] } } }
