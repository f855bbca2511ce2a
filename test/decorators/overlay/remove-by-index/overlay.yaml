overlay: 1.1.0
info: { title: a, version: "1" }
actions:
  - {"target":"$['x-list'][0, 0, 2]","remove":true}
