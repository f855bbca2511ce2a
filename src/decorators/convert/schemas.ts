import { isJson } from '../../api-platform/formats.js';
import type { Document } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { withBoundsFor } from '../../openapi/schemas/exclusive-bounds.js';
import { withNullAsFlag, withNullAsType } from '../../openapi/schemas/nullability.js';
import { editSchemasUnder, withConstAsEnum, withReferenceApart } from '../../openapi/schemas/parts.js';
import { mapDict, renameKey, set, setAll, without } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, type Dict, entriesOf, equal, isList, itemsOf, textOf, type Value } from '../../value/value.js';
import type { Losses } from './losses.js';

const FORMATS_BY_ENCODING: Readonly<Record<string, string>> = { base64: 'byte', binary: 'binary' };

/** Without the first keyword, the second would also apply to what the first has covered. */
const DEPENDENT_KEYWORDS = [
  ['patternProperties', 'additionalProperties'],
  ['prefixItems', 'items'],
] as const;

/** The schemas `true` and `false` as objects. Only `additionalProperties` may be a boolean in 3.0. */
export function withoutBooleanSchemas(node: Dict, type: NodeType): Dict {
  const asObject = (schema: Value): Value => {
    if (typeof schema !== 'boolean') return schema;
    return schema ? {} : { not: {} };
  };
  return mapDict(node, (value, key) =>
    key === 'additionalProperties' ? value : editSchemasUnder(type, key, value, asObject),
  );
}

/** Conditions, said with the combinators that 3.0 has. */
function withoutConditions(schema: Dict): Dict {
  const implies = (condition: Value, consequence: Value): Dict => ({ anyOf: [{ not: condition }, consequence] });
  const having = (name: string): Dict => ({ type: 'object', required: [name] });
  const rules = [
    ...(schema.if !== undefined && schema.then !== undefined ? [implies(schema.if, schema.then)] : []),
    ...(schema.if !== undefined && schema.else !== undefined ? [{ anyOf: [schema.if, schema.else] }] : []),
    ...entriesOf(asDict(schema.dependentSchemas)).map(([name, dependent]) => implies(having(name), dependent)),
    ...entriesOf(asDict(schema.dependentRequired)).flatMap(([name, required]) =>
      itemsOf(required).length > 0 ? [implies(having(name), { required })] : [],
    ),
  ];
  const rest = without(schema, 'if', 'then', 'else', 'dependentSchemas', 'dependentRequired');
  return rules.length > 0 ? set(rest, 'allOf', [...itemsOf(schema.allOf), ...rules]) : rest;
}

function withOneExample(schema: Dict, path: Path, losses: Losses): Dict {
  const { examples } = schema;
  if (!isList(examples)) return schema;
  if (examples.length > (schema.example === undefined ? 1 : 0))
    losses.add('list of examples in a schema, so only one is kept', path);
  if (schema.example !== undefined) return without(schema, 'examples');
  return set(renameKey(schema, 'examples', 'example'), 'example', examples[0]);
}

export const isBinaryType = (mediaType: string): boolean =>
  /^((image|audio|video|font)\/|application\/(octet-stream|pdf|g?zip)\b)/i.test(mediaType);

/** 3.1 describes a file by its media type, often with no `type`. 3.0 needs a string of format `binary`. */
function withContentAsFormat(schema: Dict): Dict {
  if (schema.format !== undefined) return schema;
  const format = child(FORMATS_BY_ENCODING, textOf(schema.contentEncoding));
  if (format !== undefined)
    return setAll(without(schema, 'contentEncoding'), { type: schema.type ?? 'string', format });
  const mediaType = textOf(schema.contentMediaType);
  const isFile = schema.type === undefined ? mediaType !== '' && !isJson(mediaType) : isBinaryType(mediaType);
  if (!isFile || schema.contentEncoding !== undefined) return schema;
  const rest = mediaType === 'application/octet-stream' ? without(schema, 'contentMediaType') : schema;
  return setAll(rest, { type: schema.type ?? 'string', format: 'binary' });
}

export function schemaFor30(document: Document, original: Dict, path: Path, losses: Losses): Dict {
  let schema = withContentAsFormat(without(original, '$id', '$anchor', '$dynamicAnchor', '$schema', '$comment'));
  // 3.1 ignores `nullable`, but an author who left it in meant it.
  schema = withNullAsFlag(
    document,
    withBoundsFor(0, withConstAsEnum(withoutConditions(withOneExample(schema, path, losses)))),
  );
  for (const [lost, dependent] of DEPENDENT_KEYWORDS)
    if (schema[lost] !== undefined && schema[dependent] !== undefined)
      schema = losses.moveUnderX(schema, dependent, path);
  if (equal(schema.required, [])) schema = without(schema, 'required');
  if (schema.type === 'array' && schema.items === undefined) schema = set(schema, 'items', {});
  return withReferenceApart(schema);
}

/** What may stay beside a `$ref`. 3.0 ignores everything there, and 3.1 would start to enforce the rest. */
const BESIDE_REFERENCE =
  /^(\$ref|nullable|title|description|default|example|deprecated|readOnly|writeOnly|externalDocs|x-.*)$/;

export function schemaFrom30(document: Document, original: Dict): Dict {
  const schema =
    original.$ref === undefined
      ? original
      : mapDict(original, (value, key) => (BESIDE_REFERENCE.test(key) ? value : undefined));
  return withNullAsType(document, withBoundsFor(1, schema), 'defined');
}
