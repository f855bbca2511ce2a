openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post:
      responses:
        '201': { description: Created }
        '400': { description: Invalid input }
