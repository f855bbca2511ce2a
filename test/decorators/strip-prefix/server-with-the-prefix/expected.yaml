openapi: 3.1.0
info: { title: Shop, version: '1' }
servers:
  - url: https://example.com/api/api
paths:
  /books:
    get: {}
