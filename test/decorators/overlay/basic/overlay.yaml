overlay: 1.1.0
info: { title: Caching, version: '1' }
actions:
  - target: $.paths.*.get
    update: { x-cached: true }
