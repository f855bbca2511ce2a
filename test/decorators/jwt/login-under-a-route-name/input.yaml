openapi: 3.1.0
info: { title: Shop, version: '1' }
security: [{ key: [] }]
paths:
  api_login_check:
    post: { operationId: login_check_post, tags: [Login Check], requestBody: { content: { application/json: { schema: { properties: { email: {}, password: {} } } } } }, responses: { '201': { description: OK, content: { a/a: {} } } } }
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: Authorization }
