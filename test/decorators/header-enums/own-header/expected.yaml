openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: { /a: { post: { responses: { '200': { description: OK } }, parameters: [{ name: X-Locale, in: header, required: false, schema: { type: string, enum: [en, fr], default: en } }] } } }
