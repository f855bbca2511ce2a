openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /kites:
    get:
      responses:
        '200':
          description: OK
  /kites/sale:
    get:
      responses:
        '200':
          description: OK
