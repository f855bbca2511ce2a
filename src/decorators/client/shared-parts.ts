// Enums and Hydra's own objects stand inline in many schemas. Each becomes one named type.

import { hydraPartOf } from '../../api-platform/envelopes.js';
import type { Document } from '../../openapi/document.js';
import { SKIP } from '../../openapi/grammar/walk.js';
import { STANDARD_KEYS } from '../../openapi/marks/marks.js';
import { sectionOf, withComponents } from '../../openapi/references/resolve.js';
import {
  type Extraction,
  enumExtraction,
  isSortOrder,
  objectExtraction,
  referring,
  sharedIdOf,
} from '../../openapi/schemas/enums.js';
import { compareTexts, pascalCase } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { PathSet } from '../../value/path-tree.js';
import { type Path, pathKey } from '../../value/pointer.js';
import { asDict, type Dict, type Entry, entriesOf, textOf } from '../../value/value.js';
import { fieldIn } from './bodies.js';
import { asTypeName } from './classes.js';
import type { Names } from './names.js';
import { joined, singular } from './words.js';

interface SharedPart extends Extraction {
  /** The name that it has in every API, if any. */
  readonly standardName: string | undefined;
  readonly owner: string;
  readonly field: string;
}

interface Sharing {
  /** Gives the name of the class or the resource that a place belongs to. */
  ownerOf(path: Path): string;
  readonly namesNullableEnums: boolean;
}

function partsIn(document: Document, { ownerOf, namesNullableEnums }: Sharing): SharedPart[] {
  const parts: SharedPart[] = [];
  document.walk((node, type, place) => {
    if (type === 'Header' || (type === 'Parameter' && node.in === 'header')) return SKIP;
    if (type !== 'Schema' || (place.length === 3 && place[1] === 'schemas')) return undefined;
    const hydraPart = place.at(-2) === 'properties' ? hydraPartOf(String(place.at(-1)), node) : undefined;
    if (!hydraPart && !node.enum) return undefined;
    const path = [...place];
    const extraction = hydraPart ? objectExtraction(node, path) : enumExtraction(node, path);
    if (!extraction || (extraction.admitsNull && !namesNullableEnums)) return undefined;
    const standardName = hydraPart
      ? `Hydra${pascalCase(hydraPart)}`
      : isSortOrder(extraction.shared)
        ? 'SortOrder'
        : undefined;
    const parameter = textOf(document.at([...path.slice(0, path.indexOf('schema')), 'name'])).replace(/\[\]$/, '');
    const field = fieldIn(path) || parameter;
    parts.push({
      ...extraction,
      standardName,
      owner: ownerOf(path),
      field: path.at(-1) === 'items' ? singular(field) : field,
    });
    return SKIP;
  });
  return parts;
}

/** The words that an enum's own name usually ends in. */
const TYPICAL_FIELD = /^(status|state|type|kind|role|category|level|priority|mode)$/;

/** Which use an enum is named after. Neither its values nor the number of its uses count, since those change. */
const PREFERENCES: readonly ((part: SharedPart) => boolean)[] = [
  ({ rest }) => STANDARD_KEYS.every((key) => rest[key] === undefined),
  ({ path }) => path[1] === 'schemas',
  ({ field }) => TYPICAL_FIELD.test(field),
  ({ admitsNull }) => !admitsNull,
];

function candidatesFor(parts: readonly SharedPart[]): string[] {
  const names = parts
    .map((part) => ({
      rank: PREFERENCES.map((isMet) => Number(!isMet(part))).join(''),
      name: joined(part.owner, part.field),
    }))
    .sort((a, b) => compareTexts(a.rank, b.rank) || compareTexts(a.name, b.name))
    .map(({ name }) => name);
  const [{ standardName, path }] = parts as [SharedPart];
  const isParameter = path[1] !== 'schemas';
  const all = [...(standardName ? [standardName] : []), ...new Set(names)];
  return [...all, ...all.map((name) => name + (isParameter ? 'Filter' : 'Enum'))].map(asTypeName);
}

/** A part for which no name is free stays inline. */
export function withSharedParts(document: Document, sharing: Sharing, names: Names): Document {
  const existing = new Map(
    entriesOf(sectionOf(document, 'schemas')).flatMap(([name, schema]) =>
      asDict(schema).enum ? [[sharedIdOf(asDict(schema)), name]] : [],
    ),
  );
  const claims = [...groupBy(partsIn(document, sharing), ({ shared }) => sharedIdOf(shared))]
    .map(([id, parts]) => ({
      id,
      parts,
      candidates: candidatesFor(parts),
      isField: parts.some(({ path }) => path[1] === 'schemas'),
    }))
    .sort(
      (a, b) => Number(b.isField) - Number(a.isField) || b.parts.length - a.parts.length || compareTexts(a.id, b.id),
    );
  const added: Entry[] = [];
  const replacements = new Map<string, Dict>();
  const places = new PathSet();
  for (const { id, parts, candidates } of claims) {
    if (!existing.has(id) && !candidates.some((name) => names.isFree(name))) continue;
    const name = existing.get(id) ?? names.give({ keys: [id], aliases: [`the enum ${candidates[0]}`], candidates });
    if (!existing.has(id)) added.push([name, (parts[0] as SharedPart).shared]);
    for (const part of parts) {
      places.add(part.path);
      replacements.set(pathKey(part.path), referring(document, part, name));
    }
  }
  const edited = document.edit(places, (_, path) => replacements.get(pathKey(path)));
  return withComponents(edited, 'schemas', added);
}
