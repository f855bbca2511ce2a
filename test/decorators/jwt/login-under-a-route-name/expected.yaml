openapi: 3.1.0
info: { title: Shop, version: '1' }
security: [{ key: [] }]
paths:
  /api/login:
    post: { operationId: login_check_post, tags: [Account], requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }, responses: { '201': { description: OK, content: { a/a: {} } }, '400': { description: Malformed request }, '401': { description: Invalid credentials } }, summary: Exchanges credentials for a token., security: [] }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: Authorization }
