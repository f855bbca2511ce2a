// Where the export says something else than the server does.

import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/references/references.js';
import { resolve } from '../../openapi/references/resolve.js';
import { flattened } from '../../openapi/schemas/flatten.js';
import { withNullInEnum } from '../../openapi/schemas/nullability.js';
import { mapList, set, setAll, without } from '../../value/edit.js';
import { asDict, type Dict, equal, isDict, isEmpty, isList, textOf, type Value } from '../../value/value.js';
import { isSpared, withFoldedParameters } from '../fold-parameters.js';

const EXPLODED = { style: 'form', explode: true };

/** To PHP, only `x[]=a&x[]=b` is a list. One that is separated by commas is a string, and stays. */
export function withListParameters(document: Document, except: readonly string[]): Document {
  const hasType = ({ schema }: Dict, type: string): boolean => textsIn(resolve(document, schema)?.type).includes(type);
  const editQueries = (state: Document, edit: (parameter: Dict, name: string) => Dict): Document =>
    state.rewrite(
      (node, type) => {
        const name = textOf(node.name);
        const isQuery = type === 'Parameter' && node.in === 'query' && isDict(node.schema);
        return isQuery && !isSpared(except, name) ? edit(node, name) : node;
      },
      // A webhook or a callback is read by the client's own server.
      (_, type, [section]) =>
        type === 'Schema' || type === 'Responses' || type === 'Callback' || /webhooks$/.test(String(section)),
    );

  const withArrays = editQueries(document, (parameter, name) => {
    if (!name.endsWith('[]') || hasType(parameter, 'object')) return parameter;
    if (hasType(parameter, 'array')) return setAll(parameter, EXPLODED);
    const schema = { type: 'array', items: without(asDict(parameter.schema), 'default') };
    const { example } = parameter;
    return set(
      setAll(parameter, { schema, ...EXPLODED }),
      'example',
      example === undefined ? example : [example].flat(),
    );
  });
  return editQueries(withFoldedParameters(withArrays, { isSelected: () => true, except }), (parameter, name) => {
    const isRepeated = (parameter.style ?? 'form') === 'form' && parameter.explode !== false;
    return isRepeated && !name.endsWith('[]') && hasType(parameter, 'array')
      ? setAll(parameter, { name: `${name}[]`, ...EXPLODED })
      : parameter;
  });
}

/** A PHP array with keys is exported as a list of strings, and only its default tells. */
function asMap(schema: Dict): Dict {
  if (!isDict(schema.default) || isEmpty(schema.default) || !textsIn(schema.type).includes('array')) return schema;
  const objectFor = (type: Value | undefined): Value | undefined => (type === 'array' ? 'object' : type);
  const type = isList(schema.type) ? mapList(schema.type, objectFor) : 'object';
  const values = schema.items === undefined || equal(schema.items, { type: 'string' }) ? true : schema.items;
  return setAll(without(schema, 'items', 'minItems', 'maxItems', 'uniqueItems'), {
    type,
    additionalProperties: values,
  });
}

/** Also gives the names of the properties that turned out to be maps. */
export function withCorrectedSchemas(document: Document): { document: Document; maps: string[] } {
  const maps = new Set<string>();
  const corrected = document.rewrite((node, type, path) => {
    if (type !== 'Schema') return node;
    const schema = asMap(node);
    if (schema !== node) maps.add(String(path.at(-1)));
    return withNullInEnum(schema);
  });
  // A base is corrected before it is copied.
  const flat = corrected.rewrite((node, type) => (type === 'Schema' ? flattened(corrected, node) : node));
  return { document: flat, maps: [...maps] };
}
