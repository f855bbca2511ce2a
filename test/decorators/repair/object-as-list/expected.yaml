openapi: 3.0.3
info: { title: Shop, version: '1' }
externalDocs:
  url: https://example.org/guide
paths: {}
components:
  schemas:
    Book: { properties: { tags: { type: array, items: { type: string } }, title: { type: string } } }
