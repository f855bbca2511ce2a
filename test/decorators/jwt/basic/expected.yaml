openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /auth:
    post:
      operationId: login_check_post
      tags: [Login Check]
      summary: Creates a user token.
      requestBody: { content: { application/json: {} } }
      responses:
        '200': { description: OK, content: { application/json: {} } }
        '400':
          description: Malformed request
          content:
            application/json:
              schema:
                type: object
                properties:
                  type:
                    type: string
                  title:
                    type: string
                  status:
                    type: integer
                  detail:
                    type: string
        '401':
          description: Invalid credentials
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JWTMessage'
      security: []
components:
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
  securitySchemes:
    JWT:
      type: http
      scheme: bearer
      bearerFormat: JWT
security:
  - JWT: []
