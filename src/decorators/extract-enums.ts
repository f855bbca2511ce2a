import { JSON_LD_CONTEXT } from '../api-platform/envelopes.js';
import { resourceNamed } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { SKIP } from '../openapi/grammar/walk.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { inlineLostTargets } from '../openapi/references/inline.js';
import { sectionOf, withComponents } from '../openapi/references/resolve.js';
import {
  type Extraction,
  enumExtraction,
  isSortOrder,
  objectExtraction,
  referring,
  sharedIdOf,
} from '../openapi/schemas/enums.js';
import { noteChange } from '../pipeline/context.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { compareTexts, pascalCase } from '../text/identifiers.js';
import { bareSpelling } from '../text/spelling.js';
import { freeName } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { PathSet } from '../value/path-tree.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { asDict, asList, child, type Dict, type Entry, keysOf, textOf } from '../value/value.js';

const isContext = (path: Path): boolean => path.at(-1) === JSON_LD_CONTEXT && isProperty(path);

/** The resource and the property or the parameter that a use belongs to. */
function wordsFor(
  document: Document,
  { path }: Extraction,
  tags: ReadonlySet<string>,
): [resource: string, field: string] {
  const resource =
    path[1] === 'schemas'
      ? resourceNamed(String(path[2]), tags)
      : textsIn(document.at([...path.slice(0, 3), 'tags']))[0];
  const places = path.map((_, up) => path.slice(0, path.length - up));
  const parent = places.find((place) => isProperty(place) || typeAt(place) === 'Parameter') ?? [];
  const field = isProperty(parent)
    ? String(parent.at(-1))
    : textOf(document.at([...parent, 'name'])).replace(/\[.*/, '');
  return [pascalCase(resource ?? ''), pascalCase(field)];
}

const commonWord = ([first = '', ...others]: readonly string[]): string =>
  others.every((word) => word === first) ? first : '';

/** Only words that all the uses share, so that the name of an internal resource never stands on a public schema. */
function nameFor(document: Document, uses: readonly Extraction[], tags: ReadonlySet<string>): string {
  const { path, shared } = uses[0] as Extraction;
  if (isContext(path)) return 'JsonLdContext';
  if (isSortOrder(shared)) return 'SortOrder';
  const values = asList(shared.enum).map((value) => pascalCase(textOf(value).toLowerCase()));
  const words = uses.map((use) => wordsFor(document, use, tags));
  const resource = commonWord(words.map(([word]) => word));
  const field = commonWord(words.map(([, word]) => word));
  const stem = field || values.toSorted().slice(0, 3).join('Or');
  const name = field.startsWith(resource) ? stem : resource + stem;
  return /^[A-Z]/.test(name) ? name : `Enum${name}`;
}

export const extractEnums = defineDecorator({
  name: 'extract-enums',
  purpose: 'client',
  summary: 'Turn a repeated enum, and the repeated JSON-LD context, into a named schema',
  example: 'openapi.json -o client.json',
  options: {},
  apply(document, _options, context) {
    const uses: Extraction[] = [];
    document.walk((node, type, path) => {
      if (type !== 'Schema' || (path.length === 3 && path[1] === 'schemas')) return undefined;
      const use = isContext(path) ? objectExtraction(node, [...path]) : node.enum && enumExtraction(node, [...path]);
      if (!use) return undefined;
      uses.push(use);
      return SKIP;
    });

    const tags = tagsInUse(document);
    const schemas = sectionOf(document, 'schemas');
    const taken = new Set(
      keysOf(schemas)
        .flatMap((name) => [name, resourceNamed(name, tags)])
        .map(bareSpelling),
    );
    const added: Entry[] = [];
    const replacements = new Map<string, Dict>();
    const groups = [...groupBy(uses, ({ shared }) => sharedIdOf(shared))].filter(([, { length }]) => length > 1);
    for (const [id, group] of groups.sort(([a], [b]) => compareTexts(a, b))) {
      const wanted = nameFor(document, group, tags);
      const isFit = (name: string): boolean => sharedIdOf(asDict(child(schemas, name))) === id;
      const isTaken = (name: string): boolean => taken.has(bareSpelling(name)) && !isFit(name);
      const { path, shared } = group[0] as Extraction;
      const needsSuffix = isTaken(wanted) && !isContext(path);
      const name = freeName(needsSuffix ? `${wanted}Enum` : wanted, '', isTaken);
      taken.add(bareSpelling(name));
      if (!isFit(name)) added.push([name, shared]);
      for (const use of group) replacements.set(pointerTo(use.path), referring(document, use, name));
      noteChange(context, `${name} replaces ${group.length} copies`);
    }
    if (replacements.size === 0) return document;

    const places = new PathSet(groups.flatMap(([, group]) => group.map(({ path }) => path)));
    const edited = document.edit(places, (_, path) => replacements.get(pointerTo(path)));
    added.sort(([a], [b]) => compareTexts(a, b));
    return inlineLostTargets(document, withComponents(edited, 'schemas', added));
  },
});
