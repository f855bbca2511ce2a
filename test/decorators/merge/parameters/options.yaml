fragment:
  paths:
    /books:
      get:
        parameters:
          - { name: page, in: cookie }
          - { name: page, in: query, required: true }
