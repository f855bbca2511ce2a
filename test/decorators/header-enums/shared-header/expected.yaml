openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /a:
    get:
      responses: { '200': { description: OK } }
      parameters: [ { name: X-Locale, in: header, required: false, schema: { type: string, enum: [en], default: en } } ]
    put:
      responses: { '200': { description: OK } }
      parameters: [ { $ref: '#/components/parameters/Locale' } ]
components:
  parameters:
    Locale:
      name: X-Locale
      in: header
      required: false
      schema: { type: string, enum: [ de ], default: de }
