openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get: { responses: { '200': { description: OK } } }
    delete: { x-apiplatform-tag: internal, responses: { '200': { description: OK } } }
