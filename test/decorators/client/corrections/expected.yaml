openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas:
    get:
      parameters:
        - { name: 'origin[]', in: query, schema: { type: array, items: { type: string } }, style: form, explode: true }
        - { name: 'grade[]', in: query, schema: { type: array, items: { type: string } }, style: form, explode: true }
        - { name: codes, in: query, explode: false, schema: { type: array, items: { type: string } } }
        - { name: q, in: query, schema: { type: string } }
        - { name: 'q[]', in: query, schema: { type: array, items: { type: string } } }
      responses:
        '200': { description: OK, content: { application/json: { schema: { $ref: '#/components/schemas/TeaCollection' } } } }
        '404': { description: Not found, content: { application/problem+json: { schema: { $ref: '#/components/schemas/ApiError' } } } }
        default: { description: Refused, content: { application/ld+json: { schema: { $ref: '#/components/schemas/ApiError' } } } }
      operationId: listTeas
components:
  schemas:
    ApiError: { properties: { detail: { type: string } } }
    Tea:
      properties:
        id: { type: integer }
        packing: { anyOf: [{ $ref: '#/components/schemas/TeaPacking' }, { type: 'null' }] }
        prices: { type: object, default: { small: 4 }, additionalProperties: true }
      required:
        - id
    TeaCollection:
      type: array
      items:
        $ref: '#/components/schemas/Tea'
    TeaPacking:
      type: string
      enum:
        - bag
        - loose
