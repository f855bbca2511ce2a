openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  shop_sign_in: { post: { responses: { '200': { description: OK } } } }
  https://example.com/token: { post: { responses: { '200': { description: OK } } } }
  health: { get: { responses: { '200': { description: OK } } } }
  order_items: { get: { responses: { '200': { description: OK } } } }
  order_items/latest: { get: { responses: { '200': { description: OK } } } }
