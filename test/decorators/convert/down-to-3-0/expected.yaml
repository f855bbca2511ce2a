openapi: '3.0.3'
info: { title: Shop, version: '1' }
x-$self: https://example.org/shop.yaml
tags: [{ name: Book, x-kind: nav }]
paths:
  /books:
    get:
      tags: [Book]
      responses:
        '200': { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }, description: The books }
  /shelves: { get: { responses: { '200': { description: OK } } } }
x-webhooks: { sold: { post: { responses: { default: { description: '' } } } } }
components:
  schemas:
    Book:
      properties:
        isbn: { type: string, example: '1' }
        sequel: { description: The next one, allOf: [{ $ref: '#/components/schemas/Book' }] }
        size: { type: array, x-prefixItems: [{ type: integer }], x-items: { not: {} }, items: {} }
        cover: { type: string, format: byte }
