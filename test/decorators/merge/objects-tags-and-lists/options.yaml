fragment:
  info: { title: New }
  servers: [ { url: /v2 } ]
  tags: [ { name: A, description: First }, { name: B } ]
  paths: { /health: { get: { responses: { '200': { description: OK } } } } }
