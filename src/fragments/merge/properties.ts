// What a fragment's edit of a property means for the schema around it.

import { isJsonApi, parentSchemasIn } from '../../api-platform/envelopes.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { withNullAsType, withNullInEnum, withoutNull } from '../../openapi/schemas/nullability.js';
import {
  COMBINATORS,
  inlineParts,
  keepRequired,
  type Placed,
  propertyNamesOf,
  schemaParts,
  withReferenceApart,
} from '../../openapi/schemas/parts.js';
import { fitsTypeOf } from '../../openapi/schemas/value-types.js';
import { someOf } from '../../text/wording.js';
import { without } from '../../value/edit.js';
import { PathSet } from '../../value/path-tree.js';
import type { Path } from '../../value/pointer.js';
import { asDict, asList, child, type Dict, entriesOf, equal, isDict, keysOf, type Value } from '../../value/value.js';
import type { MergeIssue } from './result.js';

const declares = ({ value }: Placed<Dict>, name: string): boolean => child(value.properties, name) !== undefined;

/** The parts of a schema's own text that declare a property: itself, members of its `allOf`, or JSON:API's attributes. */
export function holdersOf(document: Document, schema: Dict, name: string): Path[] {
  const root = { value: schema, path: [] };
  const fields = isJsonApi(root) ? parentSchemasIn(document, root).filter(({ isAttributes }) => isAttributes) : [];
  return [...inlineParts(root, ['allOf']), ...fields].filter((part) => declares(part, name)).map(({ path }) => path);
}

/** The property as a schema has it through a `$ref`. */
export function inheritedProperty(document: Document, schema: Dict, name: string): Placed | undefined {
  const part = schemaParts(document, { value: schema, path: [] }, ['allOf']).find((other) => declares(other, name));
  return part && { value: child(part.value.properties, name), path: part.path };
}

/** Whether an edit gives a type that the schema does not admit. */
export function isRetyped(document: Document, schema: Value | undefined, edit: Value): boolean {
  const old = schemaParts(document, { value: schema, path: [] }).flatMap(({ value }) => textsIn(value.type));
  const wanted = textsIn(child(edit, 'type')).filter((type) => type !== 'null');
  return (
    old.length > 0 && wanted.some((type) => !old.includes(type) && !(type === 'integer' && old.includes('number')))
  );
}

const STRUCTURE_KEYWORDS = ['properties', 'required', 'additionalProperties', 'items'];

/** Takes out what an edit replaces: a `$ref` or a union would still apply beside a new type, or beside a schema in full. */
export function readyForEdit(document: Document, schema: Dict, edit: Dict, isInFull: boolean): Dict {
  const isNewType = isRetyped(document, schema, edit);
  if (!isNewType && !isInFull) return schema;
  const hasInlineFields = inlineParts({ value: schema, path: [] }).some(({ value }) => value.properties !== undefined);
  const isScalar = !textsIn(edit.type).some((type) => type === 'array' || type === 'object');
  const replaced = [
    '$ref',
    ...(isNewType || !hasInlineFields ? COMBINATORS : []),
    ...(isNewType && (isInFull || isScalar) ? STRUCTURE_KEYWORDS : []),
  ];
  return without(schema, ...replaced.filter((key) => !(key in edit)));
}

/** What to say of a body that keeps its fields beside an edit that may have been meant as the whole. */
export function fieldsKept(
  document: Document,
  body: Dict,
  edit: Dict,
): Pick<MergeIssue, 'kind' | 'problem'> | undefined {
  const old = [...new Set(propertyNamesOf(document, body))];
  const hasNew = entriesOf(asDict(edit.properties)).some(
    ([name, property]) => property !== null && !old.includes(name),
  );
  const kept = old.filter((name) => child(edit.properties, name) === undefined);
  const mayBeWhole = hasNew || (edit.type !== undefined && edit.properties === undefined && body.$ref !== undefined);
  const requiresOld = textsIn(edit.required).some((name) => kept.includes(name));
  if (!mayBeWhole || requiresOld || kept.length === 0) return undefined;
  const problem = `keeps its fields ${someOf(kept)}. To replace the schema, put it under \`$replace\`.`;
  const looksWhole = hasNew && edit.type !== undefined && edit.required !== undefined && kept.length === old.length;
  return looksWhole
    ? { kind: 'conflict', problem: `${problem} To add to it, leave out \`type\`.` }
    : { kind: 'advice', problem };
}

/** What to say of the formats of a body that an edit left alone, though it was probably meant for the whole body. */
export function formatsLeftBehind(content: Dict, edit: Dict, edited: Dict): string | undefined {
  const schemaIn = (side: Dict, name: string): Value | undefined => child(side[name], 'schema');
  const names = keysOf(edited).filter((name) => schemaIn(edited, name));
  const changed = names.filter((name) => !equal(schemaIn(content, name), schemaIn(edited, name)));
  const kept = names.filter((name) => !changed.includes(name) && edit[name] === undefined);
  const isWhole = (name: string): boolean =>
    ['type', '$ref'].some((key) => child(schemaIn(edit, name), key) !== undefined);
  if (kept.length > 0 && changed.some(isWhole))
    return `keeps its old schema for ${kept.join(', ')}. The media type '*' edits them all, and \`'*': null\` removes them.`;
  const twins = kept.filter((name) =>
    changed.some((other) => equal(schemaIn(content, other), schemaIn(content, name))),
  );
  return twins.length > 0
    ? `keeps its old schema for ${twins.join(', ')}. The media type '*' edits them all.`
    : undefined;
}

/** Whether the schema lists its values, and none but null is of its type. */
export function contradictsItsEnum(schema: Dict): boolean {
  const values = asList(schema.enum).filter((value) => value !== null);
  return values.length > 0 && !values.some((value) => fitsTypeOf(schema, value));
}

/** Null removes most keys, so the user may have written it to remove a default. */
export const hasMisfitNullDefault = (schema: Dict): boolean =>
  schema.default === null &&
  schema.type !== undefined &&
  schema.nullable !== true &&
  !textsIn(schema.type).includes('null');

/** OpenAPI 3.0 would ignore a keyword that an edit has put beside a `$ref`. */
export function withEditInEffect(document: Document, old: Dict, edited: Dict): Dict {
  if (edited.$ref === undefined || edited.$ref !== old.$ref || minorVersionOf(document) > 0) return edited;
  const hasNewKeyword = keysOf(edited).some((key) => !key.startsWith('x-') && !equal(old[key], edited[key]));
  return hasNewKeyword ? withReferenceApart(edited) : edited;
}

/** From 3.1 on, `nullable` means nothing, and null is a type. */
export function withNullableInEffect(document: Document, schema: Dict): Dict {
  if (typeof schema.nullable !== 'boolean' || minorVersionOf(document) === 0) return schema;
  if (schema.nullable) return withNullAsType(document, withNullInEnum(schema), 'meant');
  return asDict(withoutNull(without(schema, 'nullable')));
}

/** A removed property must not stay required, where it stood or in another member of the `allOf`. */
export function withoutRequirement(schema: Dict, parentSchemas: readonly Path[], name: string): Dict {
  const parts = inlineParts({ value: schema, path: [] }, ['allOf']).map(({ path }) => path);
  const edited = new PathSet([...parentSchemas, ...parts]).edit(schema, (part) =>
    isDict(part) ? keepRequired(part, (other) => other !== name) : part,
  );
  return asDict(edited);
}
