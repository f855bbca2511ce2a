openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /auth:
    post:
      operationId: login_check_post
      tags: [ Login Check ]
      responses:
        '200':
          description: Token
          content:
            application/json: { schema: { type: object, properties: { token: { type: string } } } }
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties: { username: { type: string }, password: { type: string } }
components:
  securitySchemes: { Token: { type: http, scheme: bearer, bearerFormat: JWT } }
