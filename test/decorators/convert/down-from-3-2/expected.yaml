openapi: '3.1.0'
info: { title: Shop, version: '1' }
x-$self: https://example.org/shop.yaml
tags: [{ name: Book, x-kind: nav }]
paths:
  /books:
    get:
      tags: [Book]
      responses:
        '200': { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }, description: The books }
  /shelves: { $ref: '#/components/pathItems/Shelves' }
webhooks: { sold: { post: {} } }
components:
  pathItems:
    Shelves: { get: { responses: { '200': { description: OK } } } }
  schemas:
    Book:
      $defs: { Isbn: { type: string, examples: ['1', '2'] } }
      properties:
        isbn: { $ref: '#/components/schemas/Book/$defs/Isbn' }
        sequel: { description: The next one, $ref: '#/components/schemas/Book' }
        size: { type: array, prefixItems: [{ type: integer }], items: false }
        cover: { type: string, contentEncoding: base64 }
