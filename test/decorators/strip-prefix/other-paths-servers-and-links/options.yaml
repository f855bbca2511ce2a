prefix: /api/
