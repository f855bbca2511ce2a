openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      x-apiplatform-tag: public
    post:
      x-apiplatform-tag: internal
      responses: { '201': { $ref: '#/components/responses/Created' } }
components:
  responses:
    Created: { description: Created }
