openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/{id}:
    parameters: [ { name: id, in: path, required: true } ]
    get:
      parameters:
        - { name: 'order[title]', in: query }
        - { name: orders, in: query }
        - { $ref: '#/components/parameters/Page' }
        - { name: X-Trace, in: header }
      responses: { '200': { description: OK } }
    put: { responses: { '200': { description: OK } }, parameters: [{ name: locale, in: query }] }
components: { parameters: { Page: { name: page, in: query } } }
