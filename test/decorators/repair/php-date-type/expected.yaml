openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components: { schemas: { A: { type: string, format: date-time } } }
