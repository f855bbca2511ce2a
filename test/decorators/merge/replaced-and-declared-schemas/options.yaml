fragment:
  paths:
    /books:
      get:
        responses:
          '200':
            description: A body
            content: { a/a: { schema: { $ref: '#/components/schemas/New' } } }
  components: { schemas: { New: {}, Extra: {} } }
