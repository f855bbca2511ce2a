openapi: 3.1.0
info: { title: Shop, version: '1' }
security: [{ key: [] }]
paths:
  /api/login:
    post: { operationId: login_check_post, tags: [Account], requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }, responses: { '201': { description: OK, content: { a/a: {} } }, '400': { description: Malformed request, content: { application/json: { schema: { type: object, properties: { type: { type: string }, title: { type: string }, status: { type: integer }, detail: { type: string } } } } } }, '401': { description: Invalid credentials, content: { application/json: { schema: { $ref: '#/components/schemas/JWTMessage' } } } } }, summary: Exchanges credentials for a token., security: [] }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: Authorization }
  schemas:
    JWTMessage:
      type: object
      properties:
        code:
          type: integer
        message:
          type: string
      required:
        - code
        - message
