import { readFileSync } from 'node:fs';
import { MARKER, shop } from './shop.js';

export const print = (document) => JSON.stringify(document, null, 4);
export const operationsIn = ({ paths }) =>
  Object.values(paths)
    .flatMap(Object.values)
    .filter(({ responses }) => responses);

const CLASSES_PER_MEGABYTE = 100 / 3;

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

/** An export of about that size as JSON: a generated one, or the one in the file, repeated. */
export function generate(megabytes, file) {
  if (!file) return print(shop(Math.round(megabytes * CLASSES_PER_MEGABYTE)));
  const base = marked(JSON.parse(readFileSync(file, 'utf8')));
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
