// A variable's value is a text. Where it stands alone and OpenAPI wants a number or a boolean, it becomes one.

import type { Document } from '../openapi/document.js';
import type { NodeType } from '../openapi/grammar/node-types.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { schemaParts } from '../openapi/schemas/parts.js';
import { mapDict, mapList } from '../value/edit.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { child, type Dict, equal, isList, Numeral, type Value } from '../value/value.js';

const NUMBER_KEY = /^((min|max)(imum|Length|Items|Properties|Contains)|exclusiveM(in|ax)imum|multipleOf)$/;
const BOOLEAN_KEY =
  /^(deprecated|required|nullable|readOnly|writeOnly|uniqueItems|explode|allowEmptyValue|allowReserved)$/;
const VALUE_KEY = /^(default|example|examples|const|enum)$/;

const partsOf = (document: Document, value: Value | undefined): Dict[] =>
  schemaParts(document, { value, path: [] }).map((part) => part.value);

/** The types that the value of a key may have, or the items of that value. None where that is not known. */
function typesAt(document: Document, node: Dict, type: NodeType, key: string): string[] {
  if (type === 'Extension') return [];
  if (type === 'Schema' && NUMBER_KEY.test(key)) return ['number'];
  if (BOOLEAN_KEY.test(key) && !isList(node[key])) return ['boolean'];
  if (!VALUE_KEY.test(key)) return [];
  const parts = partsOf(document, type === 'Schema' ? node : node.schema);
  const described = isList(node[key]) ? [...parts, ...parts.flatMap(({ items }) => partsOf(document, items))] : parts;
  return described.flatMap((part) => textsIn(part.type));
}

function typed(text: string, types: readonly string[]): Value | undefined {
  const scalars = types.filter((type) => ['integer', 'number', 'boolean'].includes(type));
  if (scalars.length === 0 || types.includes('string')) return text;
  if (scalars.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  if (scalars.every((type) => type === 'boolean') || !/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)) return undefined;
  return String(Number(text)) === text ? Number(text) : new Numeral(Number(text), text);
}

/** Gives the `texts` that an edit has written their types. `onMisfit` is told of one that cannot have its type. */
export function withTypedTexts(
  before: Document,
  after: Document,
  texts: ReadonlySet<string>,
  onMisfit: (problem: string) => void,
): Document {
  if (texts.size === 0) return after;
  const edit = (node: Dict, type: NodeType, path: Path): Dict =>
    mapDict(node, (value, key) => {
      if (equal(value, child(before.at(path), key))) return value;
      const convert = (text: Value): Value => {
        if (typeof text !== 'string' || !texts.has(text)) return text;
        const types = typesAt(after, node, type, key);
        const result = typed(text, types);
        if (result === undefined)
          onMisfit(`${pointerTo([...path, key])} is of the type ${types.join(' or ')}, but its variable is "${text}".`);
        return result ?? text;
      };
      return isList(value) ? mapList(value, convert) : convert(value);
    });
  return after.rewrite(edit, (node, _type, path) => node === before.at(path));
}
