openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Day: { type: string, format: date }
    Id: { type: [string, 'null'], format: uuid }
    DayOrText: { type: [string] }
    Month: { type: string, format: month }
