openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Book: { properties: { cover: { description: The binding, type: string, enum: [hard, soft] } } }
    Book-write: { properties: { cover: { type: [string, 'null'], enum: [soft, hard, null] } } }
    Book-list: { properties: { cover: { type: [string, 'null'], enum: [hard, soft] } } }
