// What an edit leaves unused goes, unless a later step needs it.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, decorated, ok, ref, returning, schemaNames } from '../support/api.js';

const text = { type: 'string' };
const oauth = { type: 'oauth2', flows: { implicit: { authorizationUrl: '/a', scopes: { read: 'Reads' } } } };
const shop = api(
  { '/a': { get: returning(ref('Order')) }, '/b': { get: ok } },
  {
    security: [{ oauth: ['read'] }],
    components: {
      securitySchemes: { oauth },
      schemas: {
        Order: { properties: { line: ref('Line'), margin: text } },
        Line: { properties: { sku: text } },
      },
    },
  },
);
const replacing = oas.mergeOperations({ path: '/a', fragment: returning(text) });
const reusing = oas.mergeOperations({ path: '/b', fragment: returning(ref('Order')) });

test('a security scheme stays with its scopes', async () => {
  const result = await decorated(shop, oas.merge({ fragment: { security: [] } }));
  expect(result.components.securitySchemes).toEqual({ oauth });
});

test('a schema goes if no step uses it', async () => {
  expect(schemaNames(await decorated(shop, replacing))).toEqual([]);
});

test.each([
  reusing,
  oas.merge({ fragment: { paths: { '/b': { get: returning(ref('Order')) } } } }),
  oas.overlay({ actions: [{ target: "$.paths['/b'].get", update: returning(ref('Order')) }] }),
])('it comes back for $name, with what it refers to', async (step) => {
  expect((await decorated(shop, replacing, step)).components.schemas).toEqual(shop.components.schemas);
});

test('it does not come back after a restriction', async () => {
  await expect(decorated(shop, replacing, oas.hide({ property: 'margin' }), reusing)).rejects.toThrow('would break');
});

test.each(['x-internal', 'x-staff-only'])('it keeps the mark %s that another variant gave its field', async (flag) => {
  const variants = api(
    { '/a': { get: returning(ref('Order')), post: returning(ref('Order.jsonld')) }, '/b': { get: ok } },
    {
      components: {
        schemas: {
          Order: { properties: { sku: text, margin: text } },
          'Order.jsonld': { properties: { sku: text, margin: { ...text, [flag]: true } } },
        },
      },
    },
  );
  const result = await decorated(variants, replacing, reusing, oas.hide({ flag }));
  expect(result.components.schemas).toEqual({ Order: { properties: { sku: text } } });
});
