openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: Book }
        '404': Not found
        x-note: Cached
components:
  schemas:
    Book: { type: object }
