openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books/{id}:
    parameters: [ { name: id, in: path, required: true }, { name: locale, in: query } ]
    get:
      parameters:
        - { name: 'order[title]', in: query }
        - { name: orders, in: query }
        - { $ref: '#/components/parameters/Page' }
        - { name: X-Trace, in: header }
      responses: { '200': { description: OK } }
    put: { responses: { '200': { description: OK } } }
components: { parameters: { Page: { name: page, in: query } } }
