openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas: { B: { type: string }, A.jsonld: { type: string }, A: { type: string } }
