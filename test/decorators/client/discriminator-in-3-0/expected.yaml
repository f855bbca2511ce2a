openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /pets:
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } }
      responses: { '201': { description: Made, content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } } } }
      operationId: createPet
components:
  schemas:
    Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { coat: { type: string, nullable: true, enum: [long, short, null] } } }] }
    Pet: { type: object, discriminator: { propertyName: kind, mapping: { Cat-read: '#/components/schemas/Cat' } }, properties: { id: { type: integer }, kind: { type: string } } }
