import { expect, test } from 'vitest';
import { decorate, preferFormat } from '../../src/index.js';
import { familyOf, parseSchemaName } from '../../src/openapi/api-platform/schema-names.js';
import { api, body, decorated, ref, schemaNames } from '../support/api.js';

const LD = 'application/ld+json';
const PATCH = 'application/merge-patch+json';
const titled = (...names) => Object.fromEntries(names.map((title) => [title, { title }]));
const read = body({ [LD]: 'Book.jsonld-read', 'application/json': 'Book-read', 'text/csv': 'Book.csv-read' });
const shop = api(
  {
    '/books': {
      patch: { requestBody: body({ [PATCH]: 'Book' }), responses: { 200: read, 404: ref('Gone', 'responses') } },
      post: {
        requestBody: body({ [LD]: 'Book.jsonld' }),
        callbacks: { done: { url: { post: { requestBody: read } } } },
      },
    },
  },
  {
    webhooks: { sold: { post: { requestBody: read } } },
    components: {
      responses: { Gone: read },
      schemas: titled(
        ...['Book', 'Book.jsonld', 'Book-read', 'Book.jsonld-read', 'Book.csv-read'],
        ...['Old', 'Old.jsonld', 'Old.jsonhal', 'Handwritten'],
      ),
    },
  },
);

test.each([
  ['Book.jsonld-book.read', 'jsonld', 'Book-book.read'],
  ['Feed.FeedInput.jsonld', 'jsonld', 'Feed.FeedInput'],
  ['Book:jsonld-read', 'jsonld', 'Book-read'],
  ['Book.jsonhal_noid', 'jsonhal', 'Book_noid'],
  ['Book-export.csv', 'json', 'Book-export.csv'],
  ['Book-book.write.jsonMergePatch', 'json', 'Book-book.write.jsonMergePatch'],
])('%s is the %s form of %s', (name, format, plain) => {
  expect(parseSchemaName(name)).toMatchObject({ format, plain });
});

test('knows the twin that repeats its format as a group', () => {
  expect(familyOf('ConstraintViolation.jsonld-jsonld')).toBe(familyOf('ConstraintViolation-json'));
});

test('drops the other formats wherever the preferred one is offered', async () => {
  const { paths, webhooks, components } = await decorated(shop, preferFormat({ format: 'jsonld' }));
  const { patch, post } = paths['/books'];
  const bodies = [
    patch.responses[200],
    components.responses.Gone,
    webhooks.sold.post.requestBody,
    post.callbacks.done.url.post.requestBody,
  ];
  expect(bodies.map(({ content }) => Object.keys(content))).toEqual([[LD], [LD], [LD], [LD]]);
  expect(Object.keys(patch.requestBody.content)).toEqual([PATCH]);
  expect(Object.keys(components.schemas)).toEqual([
    'Book',
    'Book.jsonld',
    'Book.jsonld-read',
    'Old.jsonld',
    'Handwritten',
  ]);
});

test.each([{ format: [LD, 'csv'] }, { format: 'jsonld', keep: 'text/csv' }])(
  'keeps several with %j',
  async (options) => {
    const { paths } = await decorated(shop, preferFormat(options));
    expect(Object.keys(paths['/books'].patch.responses[200].content)).toEqual([LD, 'text/csv']);
  },
);

test('strips a suffix where the name is free, and says where it is not', async () => {
  const { document, notes } = await decorate(shop, [preferFormat({ format: 'jsonld', stripSuffix: true })]);
  expect(schemaNames(document)).toEqual(['Book', 'Book.jsonld', 'Book-read', 'Old', 'Handwritten']);
  expect(document.components.schemas['Book-read']).toEqual({ title: 'Book.jsonld-read' });
  expect(notes.join()).toContain('Book.jsonld keeps its suffix');
});

test('strips a suffix where the schemas are equal', async () => {
  const document = api(
    {
      '/books': {
        patch: { requestBody: body({ [PATCH]: 'Book' }), responses: { 200: body({ [LD]: 'Book.jsonld' }) } },
      },
    },
    { components: { schemas: { Book: { items: ref('Book') }, 'Book.jsonld': { items: ref('Book.jsonld') } } } },
  );
  expect(schemaNames(await decorated(document, preferFormat({ format: 'jsonld', stripSuffix: true })))).toEqual([
    'Book',
  ]);
});

test('warns of a format that is not offered, and refuses an unknown one', async () => {
  const { document, warnings } = await decorate(shop, [preferFormat({ format: 'xml' })]);
  expect(document).toBe(shop);
  expect(warnings.join()).toContain('no body offers application/xml');
  await expect(decorated(shop, preferFormat({ format: 'json-ld' }))).rejects.toThrow('Did you mean "jsonld"?');
});

test('a renamed schema keeps the discriminator value that its old name gave it', async () => {
  const schemas = { Pet: { oneOf: [ref('Cat.jsonld')], discriminator: { propertyName: 'kind' } }, 'Cat.jsonld': {} };
  const pets = api({ '/pets': { get: { responses: { 200: body({ [LD]: 'Pet' }) } } } }, { components: { schemas } });
  const { components } = await decorated(pets, preferFormat({ format: 'jsonld', stripSuffix: true }));
  expect(components.schemas.Pet.discriminator.mapping).toEqual({ 'Cat.jsonld': '#/components/schemas/Cat' });
});
