overlay: 1.1.0
info: { title: a, version: "1" }
actions:
  - {"target":"$['x-list']","update":[4,5]}
