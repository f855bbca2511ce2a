overlay: 1.1.0
info: { title: a, version: "1" }
actions:
  - {"target":"$","update":{"info":[]}}
  - {"target":"$","update":{"x-later":1}}
