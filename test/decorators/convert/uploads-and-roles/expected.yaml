openapi: '3.0.3'
info: { title: Shop, version: '1' }
paths:
  /covers:
    post:
      security: [{ JWT: [], oauth: [write] }]
      requestBody:
        content:
          image/png:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema: { properties: { scan: { type: string, format: binary }, pages: { type: array, items: { type: string, x-contentMediaType: image/png, format: binary } } } }
      responses: { '204': { description: OK } }
components:
  securitySchemes:
    JWT: { type: http, scheme: bearer }
    oauth: { type: openIdConnect, openIdConnectUrl: 'https://example.org/' }
