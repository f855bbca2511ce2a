openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Status: { type: object }
    Book: { properties: { status: { $ref: '#/components/schemas/StatusEnum' }, size: { $ref: '#/components/schemas/LOrS' }, once: { enum: [a, b] } } }
    Payout: { properties: { status: { $ref: '#/components/schemas/StatusEnum' }, band: { $ref: '#/components/schemas/LOrS' } } }
    Book.jsonld: { properties: { '@context': { readOnly: true, $ref: '#/components/schemas/JsonLdContext' } } }
    Payout.jsonld: { properties: { '@context': { $ref: '#/components/schemas/JsonLdContext' } } }
    JsonLdContext:
      oneOf:
        - type: string
        - type: object
    LOrS:
      type: string
      enum:
        - s
        - l
    StatusEnum:
      type: string
      enum:
        - new
        - old
