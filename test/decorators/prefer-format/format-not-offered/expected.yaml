openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    patch:
      requestBody:
        description: A body
        content:
          application/merge-patch+json: { schema: { $ref: '#/components/schemas/Book' } }
      responses:
        '200':
          description: A body
          content:
            application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld-read' } }
            application/json: { schema: { $ref: '#/components/schemas/Book-read' } }
            text/csv: { schema: { $ref: '#/components/schemas/Book.csv-read' } }
        '404': { $ref: '#/components/responses/Gone' }
    post:
      requestBody:
        description: A body
        content:
          application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld' } }
      callbacks:
        done:
          url:
            post:
              requestBody:
                description: A body
                content:
                  application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld-read' } }
                  application/json: { schema: { $ref: '#/components/schemas/Book-read' } }
                  text/csv: { schema: { $ref: '#/components/schemas/Book.csv-read' } }
webhooks:
  sold:
    post:
      requestBody:
        description: A body
        content:
          application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld-read' } }
          application/json: { schema: { $ref: '#/components/schemas/Book-read' } }
          text/csv: { schema: { $ref: '#/components/schemas/Book.csv-read' } }
components:
  responses:
    Gone:
      description: A body
      content:
        application/ld+json: { schema: { $ref: '#/components/schemas/Book.jsonld-read' } }
        application/json: { schema: { $ref: '#/components/schemas/Book-read' } }
        text/csv: { schema: { $ref: '#/components/schemas/Book.csv-read' } }
  schemas:
    Book: { title: Book }
    Book.jsonld: { title: Book.jsonld }
    Book-read: { title: Book-read }
    Book.jsonld-read: { title: Book.jsonld-read }
    Book.csv-read: { title: Book.csv-read }
    Old: { title: Old }
    Old.jsonld: { title: Old.jsonld }
    Old.jsonhal: { title: Old.jsonhal }
    Handwritten: { title: Handwritten }
