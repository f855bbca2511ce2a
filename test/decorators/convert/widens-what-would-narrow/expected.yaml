openapi: '3.0.3'
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Pair: { type: array, x-prefixItems: [{ type: number }], items: {} }
    Range: { anyOf: [{ $ref: '#/components/schemas/Pair' }, { type: array, x-prefixItems: [{ type: string }], items: {} }] }
    PairOrName: { oneOf: [{ $ref: '#/components/schemas/Pair' }, { type: string }] }
    NoPair: { x-not: { $ref: '#/components/schemas/Pair' } }
    ShortPair: { x-if: { $ref: '#/components/schemas/Pair' }, x-then: { maxItems: 2 } }
