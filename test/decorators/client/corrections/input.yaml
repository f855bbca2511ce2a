openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas:
    get:
      parameters:
        - { name: origin, in: query, schema: { type: string } }
        - { name: 'origin[]', in: query, schema: { type: string } }
        - { name: grade, in: query, schema: { type: array, items: { type: string } } }
        - { name: codes, in: query, explode: false, schema: { type: array, items: { type: string } } }
        - { name: q, in: query, schema: { type: string } }
        - { name: 'q[]', in: query, schema: { type: array, items: { type: string } } }
      responses:
        '200': { description: OK, content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Tea-read' } } } } }
        '404': { description: Not found }
        4XX: { description: Refused, content: { application/ld+json: { schema: { $ref: '#/components/schemas/Error.jsonld' } } } }
components:
  schemas:
    Error: { properties: { detail: { type: string } } }
    Error.jsonld: { properties: { '@id': { type: string }, detail: { type: string } } }
    Tea-read:
      properties:
        id: { type: [integer, 'null'] }
        packing: { type: [string, 'null'], enum: [bag, loose] }
        prices: { type: array, items: { type: string }, default: { small: 4 } }
        secret: { type: string, writeOnly: true }
