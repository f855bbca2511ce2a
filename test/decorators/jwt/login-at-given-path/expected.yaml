openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /auth:
    post:
      operationId: mine
      tags: [ Login Check ]
      responses:
        '200':
          description: Token
          content:
            application/json: { schema: { type: object, properties: { token: { type: string }, refresh_token: { type: string } } } }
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
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties: { username: { type: string }, password: { type: string } }
      summary: Exchanges credentials for a token.
      security: []
  /jwt/token/refresh:
    post:
      operationId: jwt_refresh
      tags:
        - Authentication
      summary: Exchanges a refresh token for a new token.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JWTRefresh'
      responses:
        '200':
          description: Token refreshed
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JWTResponse'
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
          description: Invalid or expired refresh token
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JWTMessage'
      security: []
components:
  securitySchemes: { Token: { type: http, scheme: bearer, bearerFormat: JWT } }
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
    JWTRefresh:
      type: object
      properties:
        refresh_token:
          type: string
      required:
        - refresh_token
    JWTResponse:
      type: object
      properties:
        token:
          type: string
        refresh_token:
          type: string
      required:
        - token
        - refresh_token
