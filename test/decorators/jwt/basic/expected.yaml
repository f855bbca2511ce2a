openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /auth:
    post:
      operationId: login_check_post
      tags: [Login Check]
      summary: Creates a user token.
      requestBody: { content: { application/json: {} } }
      responses:
        '200': { description: OK, content: { application/json: {} } }
        '400':
          description: Malformed request
        '401':
          description: Invalid credentials
      security: []
components:
  securitySchemes:
    JWT:
      type: http
      scheme: bearer
      bearerFormat: JWT
security:
  - JWT: []
