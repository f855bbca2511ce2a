// To a generated client a relation is a string like any other. Its description and its example say what to put there.

import { IRI, relationAt, STOCK_IRI } from '../../../api-platform/relations.js';
import { sampleSentence } from '../../../api-platform/sample-iris.js';
import { COMBINATORS, editProperties, editSchemasUnder, inlineParts } from '../../../openapi/schemas/parts.js';
import { capitalized } from '../../../text/identifiers.js';
import { mapDict, set } from '../../../value/edit.js';
import { type Dict, equal, isDict, textOf, type Value } from '../../../value/value.js';
import type { Target } from '../targets.js';
import { withArticle } from '../words.js';
import type { CorrectionSite } from './server.js';

/** A property, its branches and the items of its lists. */
const partsOf = (schema: Value | undefined): Dict[] =>
  inlineParts({ value: schema, path: [] }).flatMap(({ value }) => [value, ...partsOf(value.items)]);

const isIri = ({ format }: Dict): boolean => format === IRI.format;

const isStockExample = (value: Value | undefined): boolean => value === STOCK_IRI || equal(value, [STOCK_IRI]);

const hasStockExample = ({ example, examples }: Dict): boolean => isStockExample(example ?? examples);

/** Without a target there is no true example, and none is better than a false one. A team's own example stays. */
function withExample(schema: Value, target: Target | undefined): Value {
  if (!isDict(schema)) return schema;
  const edited = mapDict(schema, (value, key) => {
    if (key === 'items' || COMBINATORS.includes(key))
      return editSchemasUnder('Schema', key, value, (inner) => withExample(inner, target));
    return /^examples?$/.test(key) && isStockExample(value) ? undefined : value;
  });
  const hasOwn = ['example', 'examples', 'enum', 'const', 'pattern'].some((key) => key in edited);
  return target && isIri(edited) && !hasOwn ? set(edited, 'example', target.iri) : edited;
}

function sentenceFor(parts: readonly Dict[], target: Target | undefined): string {
  const one = withArticle(target?.noun ?? 'related resource');
  const isMany = parts.some(({ items }) => items !== undefined);
  const subject = parts.some(({ $ref }) => $ref !== undefined) ? `${one} or its IRI` : `the IRI of ${one}`;
  const sentence = isMany ? `Each item is ${subject}` : capitalized(subject);
  return target ? sampleSentence(sentence, target.iri) : `${sentence}.`;
}

export function withExplainedIris(schema: Dict, { server, className, fieldPath, isGenerated }: CorrectionSite): Dict {
  if (!isGenerated || !className) return schema;
  return editProperties(schema, (property, name) => {
    const parts = partsOf(property);
    const field = parts.some(isIri) ? relationAt([...fieldPath, name]) : undefined;
    if (field === undefined || !isDict(property)) return property;
    const target = server.targetOf(className, field);
    // A team may give this format to a plain URL, such as that of a file.
    if (!target && !parts.some(hasStockExample)) return property;
    const own = textOf(property.description).trim();
    const description = /\bIRIs?\b/.test(own) ? property.description : `${own}\n\n${sentenceFor(parts, target)}`.trim();
    return withExample(set(property, 'description', description), target);
  });
}
