// The corrections of query parameters.

import type { Document } from '../../../openapi/document.js';
import { textsIn } from '../../../openapi/grammar/reference-kinds.js';
import { rewrite } from '../../../openapi/grammar/walk.js';
import { withMarksOf } from '../../../openapi/marks/marks.js';
import { resolve } from '../../../openapi/references/resolve.js';
import { isSortOrder } from '../../../openapi/schemas/enums.js';
import { mapDict, set, setAll, withItems, without } from '../../../value/edit.js';
import { asDict, asList, child, type Dict, isDict, isEmpty, textOf, type Value } from '../../../value/value.js';
import { isSpared, withFoldedParameters } from '../../fold-parameters.js';
import type { Server } from './server.js';

const EXPLODED = { style: 'form', explode: true };

const hasType = (document: Document, { schema }: Dict, type: string): boolean =>
  textsIn(resolve(document, schema)?.type).includes(type);

/** Edits those that the client sends, and that the user does not keep as they are. */
export const editQueryParameters = (
  document: Document,
  { keepParameter }: Server,
  edit: (parameter: Dict) => Dict,
): Document =>
  document.rewrite(
    (node, type) => {
      const isQuery = type === 'Parameter' && node.in === 'query' && isDict(node.schema);
      return isQuery && !isSpared(keepParameter, textOf(node.name)) ? edit(node) : node;
    },
    // A webhook or a callback is read by the client's own server.
    (_, type, [section]) =>
      type === 'Schema' || type === 'Responses' || type === 'Callback' || /webhooks$/.test(String(section)),
  );

const hasBrackets = ({ name }: Dict): boolean => textOf(name).endsWith('[]');

/** A list that is separated by commas is a string to PHP, and stays. */
export function withListParameters(document: Document, server: Server): Document {
  const withArrays = editQueryParameters(document, server, (parameter) => {
    if (!hasBrackets(parameter) || hasType(document, parameter, 'object')) return parameter;
    if (hasType(document, parameter, 'array')) return setAll(parameter, EXPLODED);
    const schema = { type: 'array', items: without(asDict(parameter.schema), 'default') };
    const { example } = parameter;
    return set(
      setAll(parameter, { schema, ...EXPLODED }),
      'example',
      example === undefined ? example : [example].flat(),
    );
  });
  const folded = withFoldedParameters(withArrays, { isSelected: () => true, except: server.keepParameter });
  return editQueryParameters(folded, server, (parameter) => {
    const isRepeated = (parameter.style ?? 'form') === 'form' && parameter.explode !== false;
    return isRepeated && !hasBrackets(parameter) && hasType(document, parameter, 'array')
      ? setAll(parameter, { name: `${parameter.name}[]`, ...EXPLODED })
      : parameter;
  });
}

export function withTextItems(parameter: Dict): Dict {
  const schema = asDict(parameter.schema);
  const isUntyped = textsIn(schema.type).includes('array') && isEmpty(asDict(schema.items)) && !schema.prefixItems;
  return isUntyped ? set(parameter, 'schema', set(schema, 'items', { type: 'string' })) : parameter;
}

/** What stands in the last brackets of a name: `gte` in `stars[gte]`. */
const bracketedIn = ({ name }: Dict): string | undefined => /\[([^\]]+)\]$/.exec(textOf(name))?.[1];

export function asOneValue(parameter: Dict, document: Document): Dict {
  const operator = bracketedIn(parameter);
  const value = operator && child(resolve(document, parameter.schema)?.properties, operator);
  if (!isDict(value)) return parameter;
  return setAll(without(parameter, 'example', 'examples'), {
    schema: withMarksOf(value, parameter.schema),
    ...EXPLODED,
  });
}

/** A parameter without brackets, such as `direction`, is the project's own, and its default may be true. */
export function withoutSortDefault(parameter: Dict, document: Document): Dict {
  const isSort = bracketedIn(parameter) !== undefined && isSortOrder(resolve(document, parameter.schema) ?? {});
  return isSort ? set(parameter, 'schema', without(asDict(parameter.schema), 'default')) : parameter;
}

/** The parameter admits both spellings, so a client loses nothing with one. */
export function withOneSpelling(parameter: Dict): Dict {
  const schema = rewrite(asDict(parameter.schema), 'Schema', (node) => {
    if (!isSortOrder(node)) return node;
    const values = asList(node.enum);
    const inLowerCase = (value: Value): Value =>
      values.find((other) => typeof value === 'string' && other === value.toLowerCase()) ?? value;
    return mapDict(node, (value, key) => {
      if (key === 'enum') return withItems(values, [...new Set(values.map(inLowerCase))]);
      return key === 'default' || key === 'example' ? inLowerCase(value) : value;
    });
  });
  return set(parameter, 'schema', schema);
}
