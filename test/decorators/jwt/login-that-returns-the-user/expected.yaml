openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /login:
    post:
      requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }
      responses:
        '200': { description: OK, content: { application/json: { schema: { properties: { email: {} } } } } }
        '400':
          description: Malformed request
        '401':
          description: Invalid credentials
      operationId: jwt_token
      tags:
        - Authentication
      summary: Exchanges credentials for a token.
      security: []
