openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas: { get: { responses: { '204': { description: OK } } } }
