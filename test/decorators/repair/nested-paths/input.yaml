openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  paths:
    /kites:
      ref: null
      get: { responses: { '200': { description: OK } } }
      post: null
    kites/sale:
      get: { responses: { '200': { description: OK } } }
