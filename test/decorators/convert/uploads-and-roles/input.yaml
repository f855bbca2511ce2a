openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /covers:
    post:
      security: [{ JWT: [ROLE_ADMIN], oauth: [write] }]
      requestBody:
        content:
          image/png: {}
          multipart/form-data:
            schema: { properties: { scan: { contentMediaType: application/octet-stream }, pages: { type: array, items: { type: string, contentMediaType: image/png } } } }
      responses: { '204': { description: OK } }
components:
  securitySchemes:
    JWT: { type: http, scheme: bearer }
    oauth: { type: openIdConnect, openIdConnectUrl: 'https://example.org/' }
