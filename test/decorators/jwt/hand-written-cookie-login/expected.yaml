openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /api/auth/login:
    post:
      requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }
      responses:
        '204': { description: Signed in }
        '400':
          description: Malformed request
        '401':
          description: Invalid credentials
      operationId: jwt_token
      tags:
        - Authentication
      summary: Exchanges credentials for a token.
      security: []
  /users:
    post: { requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }, responses: { '200': { description: OK } } }
