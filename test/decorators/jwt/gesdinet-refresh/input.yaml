openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /renew:
    post:
      operationId: gesdinet_jwt_refresh_token_post
      responses: { '200': { description: OK } }
