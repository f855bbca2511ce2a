openapi: 3.2.0
info: { title: Shop, version: '1' }
$self: https://example.org/shop.yaml
tags: [{ name: Book, kind: nav }]
paths:
  /books:
    get:
      tags: [Book]
      responses:
        '200': { summary: The books, content: { application/json: { $ref: '#/components/mediaTypes/Books' } } }
    query: { responses: { '200': { description: OK } } }
  /shelves: { $ref: '#/components/pathItems/Shelves' }
webhooks: { sold: { post: {} } }
components:
  mediaTypes:
    Books: { schema: { $ref: 'https://example.org/shop.yaml#/components/schemas/Book' } }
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
