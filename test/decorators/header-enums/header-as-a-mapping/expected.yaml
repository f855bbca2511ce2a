openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /teas: { get: { responses: { '204': { description: OK } }, parameters: [{ name: X-Locale, in: header, required: false, schema: { type: string, enum: [en, fr], default: en } }, { name: X-Version, in: header, required: false, schema: { type: string, enum: ['2'], default: '2' } }] } }
