openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      operationId: api_books_get_collection
      responses:
        '200':
          description: Books
          content:
            application/ld+json: { schema: { type: object } }
            application/json: { schema: { type: array } }
  /covers:
    get:
      operationId: api_covers_get_collection
      responses:
        '200':
          description: Covers
          content:
            application/ld+json: { schema: { type: object } }
