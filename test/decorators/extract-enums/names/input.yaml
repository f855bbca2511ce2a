openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Status: { type: object }
    Book: { properties: { status: { enum: [new, old] }, size: { enum: [s, l] }, once: { enum: [a, b] } } }
    Payout: { properties: { status: { enum: [new, old] }, band: { enum: [s, l] } } }
    Book.jsonld: { properties: { '@context': { readOnly: true, oneOf: [{ type: string }, { type: object }] } } }
    Payout.jsonld: { properties: { '@context': { oneOf: [{ type: string }, { type: object }] } } }
