openapi: '3.0'
