prefix: /api
