openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
components: { schemas: { A: { anyOf: [ { type: string }, { type: object, nullable: true, enum: [null] } ] } } }
