openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /kites:
    post:
      parameters:
        - { name: colour, in: formData, type: string, example: red }
      requestBody:
        content:
          multipart/form-data: { example: { colour: blue } }
      responses: { '200': { description: OK } }
