openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /shelves/{a}/books/{b}:
    summary: A book
    get:
      responses:
        '200':
          description: OK
          links:
            byId: { operationId: drop, parameters: { a: top, path.b: first } }
            byPlace: { operationRef: '#/paths/~1shelves~1%7Ba%7D~1books~1%7Bb%7D/delete' }
      servers:
        - url: /cached
      parameters:
        - name: a
          in: path
          required: true
          schema:
            type: string
        - name: b
          in: path
          required: true
          schema:
            type: string
    delete:
      operationId: drop
      parameters:
        - name: a
          in: path
          required: true
          description: The shelf
          schema:
            type: string
        - name: b
          in: path
          required: true
          description: The book
          schema:
            type: integer
      responses:
        '200':
          description: OK
      x-internal: true
  /reels/{id}:
    get: { x-apiplatform-tag: public, parameters: [{ name: id, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
    delete:
      x-apiplatform-tag: internal
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
      responses:
        '200':
          description: OK
  /kites/{id}:
    get: { parameters: [{ name: id, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
  /kites/{slug}:
    get: { parameters: [{ name: slug, in: path, required: true, schema: { type: string } }], responses: { '200': { description: OK } } }
