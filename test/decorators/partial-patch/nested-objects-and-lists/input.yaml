openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    post: { requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }, responses: { '200': { description: OK } } }
    patch: { requestBody: { content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/Book' } } } }, responses: { '200': { description: OK } } }
  /shelves:
    patch: { requestBody: { content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/Shelf.jsonMergePatch' } } } }, responses: { '200': { description: OK } } }
components:
  schemas:
    Book: { properties: { cover: { $ref: '#/components/schemas/Cover' }, tags: { items: { required: [name] } }, required: { type: boolean } } }
    Cover: { required: [url] }
    Shelf.jsonMergePatch: { required: [name], properties: { name: {} } }
