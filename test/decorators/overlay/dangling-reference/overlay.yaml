overlay: 1.1.0
info: { title: a, version: "1" }
actions:
  - {"target":"$..schemas.B","remove":true}
  - {"target":"$","update":{"x-later":1}}
