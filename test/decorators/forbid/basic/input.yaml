openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /authors:
    get: { description: Synced from the Payroll system, responses: { '200': { description: OK } } }
