openapi: 3.1.0
info: { title: Shop, version: '1' }
paths: {}
components:
  schemas:
    Day: { type: date }
    Id: { type: [uuid, 'null'] }
    DayOrText: { type: [date, string] }
    Month: { type: date, format: month }
