openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /login:
    post:
      requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }
      responses:
        '201': { description: Made, content: { application/json: { schema: { properties: { token: {} } } } } }
