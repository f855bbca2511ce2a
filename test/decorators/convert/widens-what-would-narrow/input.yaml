openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Pair: { type: array, prefixItems: [{ type: number }] }
    Range: { oneOf: [{ $ref: '#/components/schemas/Pair' }, { type: array, prefixItems: [{ type: string }] }] }
    PairOrName: { oneOf: [{ $ref: '#/components/schemas/Pair' }, { type: string }] }
    NoPair: { not: { $ref: '#/components/schemas/Pair' } }
    ShortPair: { if: { $ref: '#/components/schemas/Pair' }, then: { maxItems: 2 } }
