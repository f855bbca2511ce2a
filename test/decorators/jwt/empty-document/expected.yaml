openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /jwt/token:
    post:
      operationId: jwt_token
      tags:
        - Authentication
      summary: Exchanges credentials for a token.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JWTAuth'
      responses:
        '200':
          description: Token created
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
          description: Invalid credentials
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JWTMessage'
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
  schemas:
    JWTAuth:
      type: object
      properties:
        email:
          type: string
        password:
          type: string
      required:
        - email
        - password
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
