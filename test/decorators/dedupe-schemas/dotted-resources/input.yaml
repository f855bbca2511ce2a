openapi: 3.1.0
info: { title: Shop, version: '1' }
components:
  schemas:
    Admin.Invoice: { type: object }
    Admin.User: { type: object }
    Admin.User-read: { type: object }
