openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
x-webhooks: { sold: { post: { responses: { '200': { description: OK } } } } }
components:
  schemas:
    Price: { type: number, nullable: true, minimum: 0, exclusiveMinimum: true }
    Offer: { $ref: '#/components/schemas/Price', description: Less than the price, maximum: 5 }
    Refund: { nullable: true, allOf: [{ $ref: '#/components/schemas/Price' }] }
