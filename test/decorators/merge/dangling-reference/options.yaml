fragment:
  paths:
    /books:
      get:
        requestBody:
          description: A body
          content: { a/a: { schema: { $ref: '#/components/schemas/Nope' } } }
