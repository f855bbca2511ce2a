openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  securitySchemes:
    A: { type: oauth2, flows: { clientCredentials: { tokenUrl: /t, scopes: {} } } }
security:
  - A: []
