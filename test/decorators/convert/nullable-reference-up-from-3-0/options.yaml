openapi: '3.1'
