openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /kites:
    purge: { responses: { '200': { description: OK } } }
    get:
      responses: { '200': { description: OK } }
      post: { responses: { '200': { description: OK } } }
  /lines: { responses: { '200': { description: OK } } }
  v2:
    /kites: { get: { responses: { '200': { description: OK } } } }
routes:
  /reels: { get: { responses: { '200': { description: OK } } } }
