openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /kites:
    post:
      requestBody:
        content:
          multipart/form-data: { example: { colour: blue }, schema: { type: object, properties: { colour: { type: string, example: red } } } }
      responses: { '200': { description: OK } }
