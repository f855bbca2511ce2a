openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /shelves/{a}/books/{b}:
    summary: A book
    servers: [{ url: /cached }]
    parameters:
      - { name: a, in: path, required: true, schema: { type: string } }
      - { name: b, in: path, required: true, schema: { type: string } }
    get:
      responses:
        '200':
          description: OK
          links:
            byId: { operationId: drop, parameters: { b: top, path.a: first } }
            byPlace: { operationRef: '#/paths/~1shelves~1{b}~1books~1{a}/delete' }
  /shelves/{b}/books/{a}:
    x-internal: true
    parameters:
      - { name: b, in: path, required: true, description: The shelf, schema: { type: string } }
    delete:
      operationId: drop
      parameters:
        - $ref: '#/components/parameters/Book'
      responses: { '200': { description: OK } }
  /reels/{serial}:
    delete: { x-apiplatform-tag: internal, parameters: [{ name: serial, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
  /reels/{id}:
    get: { x-apiplatform-tag: public, parameters: [{ name: id, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
  /kites/{id}:
    get: { parameters: [{ name: id, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
  /kites/{slug}:
    get: { parameters: [{ name: slug, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
components:
  parameters:
    Book: { name: a, in: path, required: true, description: The book, schema: { type: integer } }
