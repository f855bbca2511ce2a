openapi: 3.0.3
info: { title: Shop, version: '1' }
paths: {}
components: { schemas: { Book: { $ref: '#/definitions/Book' } } }
definitions:
  Book: { type: object }
