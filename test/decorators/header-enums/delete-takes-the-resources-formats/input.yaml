openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas:
    get: { tags: [Tea], responses: { '200': { description: OK, content: { application/json: {} } } } }
    delete: { tags: [Tea], responses: { '204': { description: Gone }, '404': { description: Not found, content: { application/ld+json: {}, application/problem+json: {}, application/json: {} } } } }
