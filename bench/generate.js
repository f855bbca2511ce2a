import { readFileSync } from 'node:fs';

export const MARKER = 'x-apiplatform-tag';
export const print = (document) => JSON.stringify(document, null, 4);
export const operationsIn = ({ paths }) =>
  Object.values(paths)
    .flatMap(Object.values)
    .filter(({ responses }) => responses);

const EXTRA_FIELDS = 22;
const KINDS = [
  { type: 'string', maxLength: 255, example: 'Some text' },
  { type: ['string', 'null'], format: 'date-time' },
  { type: 'integer', minimum: 0, readOnly: true },
  { type: 'array', items: { type: 'string', format: 'iri-reference', example: 'https://example.com/' } },
];

/** The fixture in the shape of a large real export: most bytes are in schemas, and nearly half of those are unused. */
function largeShop() {
  const shop = JSON.parse(readFileSync(new URL('../fixtures/openapi.json', import.meta.url), 'utf8'));
  const { schemas } = shop.components;
  const fields = Array.from({ length: EXTRA_FIELDS }, (_, i) => [
    `field${i}`,
    { description: `What the field number ${i} holds.`, ...KINDS[i % KINDS.length] },
  ]);
  for (const [name, schema] of Object.entries(schemas)) {
    if (!shop.tags.some((tag) => name.startsWith(tag.name))) continue;
    Object.assign((schema.allOf?.at(-1) ?? schema).properties, Object.fromEntries(fields));
    schemas[name.includes('-') ? name.replace('-', '-export_') : `${name}-export`] = schema;
  }
  return shop;
}

/** A real export may have no markers. Every third operation is public then. */
function marked(document) {
  const operations = operationsIn(document);
  if (!operations.some((operation) => operation[MARKER]))
    for (const [index, operation] of operations.entries()) operation[MARKER] = index % 3 ? 'internal' : 'public';
  return document;
}

/** The paths, schemas and tags of a document under names of their own. */
function copy({ paths, components, tags = [] }, number) {
  const prefix = `R${String.fromCharCode(97 + (number % 26), 97 + Math.floor(number / 26))}`;
  const text = JSON.stringify([paths, components.schemas])
    .replaceAll('#/components/schemas/', `$&${prefix}`)
    .replace(/"(operationId":|tags":\[)"/g, `$&${prefix}`);
  const [items, schemas] = JSON.parse(text).map(Object.entries);
  return {
    paths: items.map(([path, item]) => [path.replace(/^\/?/, `/shop/${prefix.toLowerCase()}_`), item]),
    schemas: schemas.map(([name, schema]) => [prefix + name, schema]),
    tags: tags.map((tag) => ({ ...tag, name: prefix + tag.name })),
  };
}

/** An export of about that size as JSON: the one in the file, or else a generated one, repeated. */
export function generate(megabytes, file) {
  const base = marked(file ? JSON.parse(readFileSync(file, 'utf8')) : largeShop());
  const length = Math.max(0, Math.round((megabytes * 1e6) / print(base).length) - 1);
  const copies = Array.from({ length }, (_, number) => copy(base, number));
  const joined = (key, own) => ({ ...own, ...Object.fromEntries(copies.flatMap((part) => part[key])) });
  return print({
    ...base,
    paths: joined('paths', base.paths),
    components: { ...base.components, schemas: joined('schemas', base.components.schemas) },
    tags: [...(base.tags ?? []), ...copies.flatMap(({ tags }) => tags)],
  });
}
