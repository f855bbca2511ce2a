openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: { /books: { get: { responses: { '200': { description: OK } } } }, /auth: { post: { operationId: jwt_token, tags: [Authentication], summary: Exchanges credentials for a token., requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/JWTAuth' } } } }, responses: { '200': { description: Token created, content: { application/json: { schema: { $ref: '#/components/schemas/JWTResponse' } } } }, '400': { description: Malformed request, content: { application/json: { schema: { type: object, properties: { type: { type: string }, title: { type: string }, status: { type: integer }, detail: { type: string } } } } } }, '401': { description: Invalid credentials, content: { application/json: { schema: { $ref: '#/components/schemas/JWTMessage' } } } } }, security: [], x-apiplatform-tag: [public] } }, /bye: { post: { operationId: jwt_logout, tags: [Authentication], summary: Revokes a refresh token., requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/JWTRefresh' } } } }, responses: { '200': { description: Refresh token revoked, content: { application/json: { schema: { $ref: '#/components/schemas/JWTMessage' } } } }, '400': { description: No refresh token given, content: { application/json: { schema: { $ref: '#/components/schemas/JWTMessage' } } } } }, security: [], x-apiplatform-tag: [public] } } }
components:
  schemas:
    JWTAuth:
      type: object
      properties:
        user:
          type: object
          properties:
            name:
              type: string
            password:
              type: string
          required:
            - name
            - password
      required:
        - user
    JWTResponse:
      type: object
      properties:
        token:
          type: string
      required:
        - token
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
    JWTRefresh:
      type: object
      properties:
        refresh_token:
          type: string
      required:
        - refresh_token
  securitySchemes:
    JWT:
      type: http
      scheme: bearer
      bearerFormat: JWT
security:
  - JWT: []
