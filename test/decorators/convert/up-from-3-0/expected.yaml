openapi: '3.1.0'
info: { title: Shop, version: '1' }
paths: {}
webhooks: { sold: { post: { responses: { '200': { description: OK } } } } }
components:
  schemas:
    Price: { type: [number, 'null'], exclusiveMinimum: 0 }
    Offer: { $ref: '#/components/schemas/Price', description: Less than the price }
    Refund: { anyOf: [{ allOf: [{ $ref: '#/components/schemas/Price' }] }, { type: 'null' }] }
