import { readFileSync } from 'node:fs';

const shop = JSON.parse(readFileSync(new URL('../fixtures/openapi.json', import.meta.url), 'utf8'));
const print = (document) => JSON.stringify(document, null, 4);

/** The fixture's paths and schemas under names of their own. */
function copy(number) {
  const renamed = (name) => `R${number}${name}`;
  const text = JSON.stringify([shop.paths, shop.components.schemas])
    .replaceAll('#/components/schemas/', `#/components/schemas/${renamed('')}`)
    .replaceAll('"operationId":"api_', `"operationId":"api_r${number}_`);
  const [paths, schemas] = JSON.parse(text).map(Object.entries);
  return {
    paths: paths.map(([path, item]) => [`/shop/r${number}${path}`, item]),
    schemas: schemas.map(([name, schema]) => [renamed(name), schema]),
  };
}

/** An API Platform export of about that size, as JSON. */
export function generate(megabytes) {
  const copies = Array.from({ length: Math.round((megabytes * 1e6) / print(shop).length) - 1 }, (_, i) => copy(i));
  const joined = (key, own) => ({ ...own, ...Object.fromEntries(copies.flatMap((part) => part[key])) });
  return print({
    ...shop,
    paths: joined('paths', shop.paths),
    components: { ...shop.components, schemas: joined('schemas', shop.components.schemas) },
  });
}
