// The sample IRI by which `client` explains a relation. It names a route, so it must go when that route goes.

import type { Document } from '../openapi/document.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { set } from '../value/edit.js';
import { type Dict, textOf } from '../value/value.js';

/** The value that a path variable has in a sample, by the format or the type of the identifier. */
export const SAMPLE_IDS: ReadonlyMap<string, string> = new Map([
  ['uuid', '3fa85f64-5717-4562-b3fc-2c963f66afa6'],
  ['ulid', '01ARZ3NDEKTSV4RRFFQ69G5FAV'],
  ['integer', '1'],
  ['string', 'example'],
]);

/** Some versions end a route in an optional format. */
export const iriTemplateOf = ({ path }: Operation): string => path.replace(/\.\{_format\}$|\{\._format\}$/, '');

/** The operations whose route may be the IRI of an item. */
export const itemOperationsOf = (document: Document): Operation[] =>
  operationsOf(document).filter(
    (operation) =>
      operation.section === 'paths' && operation.method === 'get' && iriTemplateOf(operation).endsWith('}'),
  );

/** What every IRI has before its route: the path of the server's URL. */
export const basePathOf = (document: Document): string =>
  /^(?:[^/]*\/\/[^/]*)?(\/[^{]*?)?\/?$/.exec(textOf(document.at(['servers', 0, 'url'])))?.[1]?.replace(/\/$/, '') ?? '';

const SAMPLE_SENTENCE = /(?:^|\n\n)[^\n]*\bIRIs?\b[^\n]*, such as `([^`]+)`\.$/;

/** The last paragraph of a description. `withoutLostSamples` knows it by this form. */
export const sampleSentence = (subject: string, iri: string): string => `${subject}, such as \`${iri}\`.`;

/** The path before the route is left out of account, since another step may have changed the servers. */
function isSampleOf(iri: string, template: string): boolean {
  const [segments, wanted] = [iri.split('/'), template.split('/').slice(1)];
  const fits = (segment: string, index: number): boolean =>
    [...SAMPLE_IDS.values()].some((id) => wanted[index]?.replace(/\{[^}]*\}/g, id) === segment);
  return iri.startsWith('/') && segments.length > wanted.length && segments.slice(-wanted.length).every(fits);
}

/** Takes out the samples of the routes that `before` has and `after` lacks. */
export function withoutLostSamples(before: Document, after: Document): Document {
  const kept = new Set(itemOperationsOf(after).map(iriTemplateOf));
  const templates = itemOperationsOf(before).map(iriTemplateOf);
  if (templates.every((template) => kept.has(template))) return after;
  // A sample of `/admin/users/{id}` also ends like `/users/{id}`, so the longest route that fits is its own.
  const longestFirst = templates.toSorted((a, b) => b.split('/').length - a.split('/').length);
  const isLost = (iri: string): boolean => {
    const template = longestFirst.find((one) => isSampleOf(iri, one));
    return template !== undefined && !kept.has(template);
  };
  const withoutSentence = (schema: Dict): Dict => {
    const description = textOf(schema.description);
    const [sentence, iri] = SAMPLE_SENTENCE.exec(description) ?? [];
    if (!sentence || !iri || !isLost(iri)) return schema;
    return set(schema, 'description', description.slice(0, -sentence.length) || undefined);
  };
  const withoutExample = (schema: Dict): Dict =>
    schema.format === 'iri-reference' && isLost(textOf(schema.example)) ? set(schema, 'example', undefined) : schema;
  return after.rewrite((node, type) => (type === 'Schema' ? withoutExample(withoutSentence(node)) : node));
}
