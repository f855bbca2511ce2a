openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /a:
    post: { responses: { '204': {}, '404': { description: A body, content: { a/c: {} } } }, parameters: [{ name: Accept, in: header, required: false, schema: { type: string, enum: [a/c], default: a/c } }] }
