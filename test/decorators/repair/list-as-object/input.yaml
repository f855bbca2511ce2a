openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components: { schemas: { A: { required: { '0': a, '2': b }, anyOf: { '1': { type: string } } } } }
