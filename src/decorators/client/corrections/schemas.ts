// The corrections of single schemas.

import {
  IDENTIFIERS,
  isJsonApiData,
  isJsonLdKeyword,
  JSON_LD_CONTEXT,
  JSON_LD_ID,
  lacksIri,
} from '../../../api-platform/envelopes.js';
import { isWithoutIri } from '../../../api-platform/schema-names.js';
import { textsIn } from '../../../openapi/grammar/reference-kinds.js';
import { isNullable, withoutNull } from '../../../openapi/schemas/nullability.js';
import { COMBINATORS, editProperties, keepRequired, withRequired } from '../../../openapi/schemas/parts.js';
import { mapList, setAll, setIn, without } from '../../../value/edit.js';
import { child, type Dict, equal, isDict, isEmpty, isList, textOf, type Value } from '../../../value/value.js';
import type { CorrectionSite } from './server.js';

export function asMap(schema: Dict): Dict {
  if (!isDict(schema.default) || isEmpty(schema.default) || !textsIn(schema.type).includes('array')) return schema;
  const objectFor = (type: Value | undefined): Value | undefined => (type === 'array' ? 'object' : type);
  const type = isList(schema.type) ? mapList(schema.type, objectFor) : 'object';
  const values = schema.items === undefined || equal(schema.items, { type: 'string' }) ? true : schema.items;
  return setAll(without(schema, 'items', 'minItems', 'maxItems', 'uniqueItems'), {
    type,
    additionalProperties: values,
  });
}

const [DATE, TIME] = [/\d{4}-\d\d-\d\d/.source, /\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)/.source];
const DATE_FORMATS = new Map([
  ['date', new RegExp(`^${DATE}$`)],
  ['date-time', new RegExp(`^${DATE}T${TIME}$`, 'i')],
]);

/** API Platform 3 repeats a default as the example. */
export function withoutFalseDate(schema: Dict): Dict {
  const pattern = DATE_FORMATS.get(textOf(schema.format));
  if (!pattern || (schema.default ?? null) === null || pattern.test(textOf(schema.default))) return schema;
  return without(schema, 'default', ...(equal(schema.example, schema.default) ? ['example'] : []));
}

function withoutProperties(schema: Dict, flag: 'readOnly' | 'writeOnly'): Dict {
  if (!isDict(schema.properties)) return schema;
  const isKept = (name: string): boolean => child(child(schema.properties, name), flag) !== true;
  return keepRequired(
    editProperties(schema, (property, name) => (isKept(name) ? property : undefined)),
    isKept,
  );
}

export const withoutWriteOnly = (schema: Dict): Dict => withoutProperties(schema, 'writeOnly');

export const withoutServerFields = (schema: Dict, { isGenerated }: CorrectionSite): Dict =>
  keepRequired(withoutProperties(schema, 'readOnly'), (name) => !(isGenerated && isJsonLdKeyword(name)));

export function withIdentifiers(schema: Dict, { server, owner, fieldPath, isGenerated }: CorrectionSite): Dict {
  if (!isGenerated || !isDict(schema.properties)) return schema;
  // An object that stands inline in a class is the team's own, and its `id` is a field like any other.
  const isClass = owner !== undefined && fieldPath.length === 0;
  const isResource = isClass && server.resources.has(owner);
  const names = isClass || isJsonApiData(schema, fieldPath) ? IDENTIFIERS : IDENTIFIERS.filter(isJsonLdKeyword);
  const hasIri = !lacksIri(schema) && !isWithoutIri(owner ?? '');
  const identifiers = names.filter((name) => {
    const property = child(schema.properties, name);
    return property !== undefined && (isResource || !isNullable(property)) && (hasIri || name !== JSON_LD_ID);
  });
  const kept = hasIri ? schema : keepRequired(schema, (name) => name !== JSON_LD_ID);
  if (identifiers.length === 0) return kept;
  return withRequired(
    editProperties(kept, (property, name) => (identifiers.includes(name) ? withoutNull(property) : property)),
    identifiers,
  );
}

export const asPartial = (schema: Dict, { direction, isGenerated }: CorrectionSite): Dict =>
  direction === 'patch' && isGenerated ? keepRequired(schema, () => false) : schema;

export function withoutOptionalDefaults(schema: Dict): Dict {
  const required = textsIn(schema.required);
  return editProperties(schema, (property, name) =>
    isDict(property) && !required.includes(name) ? without(property, 'default') : property,
  );
}

/** No caller reads the context. One that is only a string troubles no generator, and stays. */
export function withOpenContext(schema: Dict): Dict {
  const context = child(schema.properties, JSON_LD_CONTEXT);
  if (!isDict(context)) return schema;
  return setIn(schema, ['properties', JSON_LD_CONTEXT], without(context, '$ref', ...COMBINATORS));
}
