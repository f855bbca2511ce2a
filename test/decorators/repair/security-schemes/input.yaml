openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  securitySchemes:
    Key: { type: apiKey, in: header, name: Authorization, scheme: bearer }
    OAuth: { type: oauth2, flows: { password: { tokenUrl: /token } } }
