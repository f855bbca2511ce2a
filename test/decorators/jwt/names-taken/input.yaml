openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas: { JWTAuth: { type: string } }
  securitySchemes: { JWT: { type: apiKey, in: header, name: X-Key } }
