// Following references inside the document. Those to other files and URLs are never followed.

import { setAll } from '../../value/edit.js';
import { type Path, pathIn, pointerTo } from '../../value/pointer.js';
import { asDict, child, type Dict, dictOf, type Entry, isDict, textOf, type Value } from '../../value/value.js';
import { type Document, perDocument, perPart } from '../document.js';

const absolute = (uri: string, base: string): string =>
  URL.canParse(uri, base) ? new URL(uri, base).href.replace(/#$/, '') : uri;

/** The folders only give `../` something to climb. Nothing is read from this address. */
const fileUri = (document: Document): string =>
  absolute(encodeURI(document.run.fileName.replace(/^.*:/, '')), 'file:///-/-/-/-/-/-/');

/** The document and the schemas that have a URI of their own (`$self`, `$id`) or an anchor, by that URI. */
const namedPlaces = perDocument((document): ReadonlyMap<string, readonly string[]> => {
  const self = absolute(textOf(document.root.$self), fileUri(document));
  const places = new Map<string, readonly string[]>([
    [self, []],
    [fileUri(document), []],
  ]);
  document.walk((node, type, path) => {
    if (type !== 'Schema') return;
    if (typeof node.$id === 'string') places.set(absolute(node.$id, self), path.map(String));
    for (const anchor of [node.$anchor, node.$dynamicAnchor]) {
      if (typeof anchor === 'string') places.set(`#${anchor}`, path.map(String));
    }
  });
  return places;
});

/** A relative reference counts from the nearest `$id` around it. Trying each in turn avoids tracking where it stands. */
function resourceAt(document: Document, uri: string): readonly string[] | undefined {
  const places = namedPlaces(document);
  for (const base of places.keys()) {
    const place = places.get(absolute(uri, base));
    if (place) return place;
  }
  return undefined;
}

/** Whether a reference reaches the document through its file's name, which an output does not share. */
export const namesOwnFile = (document: Document, reference: string): boolean =>
  !reference.startsWith('#') && absolute(reference.replace(/#.*/s, ''), fileUri(document)) === fileUri(document);

export function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A `%` that starts no escape stands for itself.
  }
}

/** As opposed to an anchor, or a reference to another resource. */
export const isPointer = (reference: string): boolean => reference === '#' || reference.startsWith('#/');

/** The keys of a reference such as `#/a/b`. */
export const keysIn = (fragment: string): string[] => pathIn(percentDecoded(fragment));

const knownKeysIn = perPart(keysIn);

/** Where a reference points, whether or not something is there. Undefined for what lies outside the document. */
export function pathOf(document: Document, reference: string): readonly string[] | undefined {
  if (isPointer(reference)) return knownKeysIn(document, reference);
  const [base = '', fragment = ''] = reference.split('#');
  const resource = base === '' ? undefined : resourceAt(document, base);
  if (base !== '' && !resource) return undefined;
  if (fragment !== '' && !fragment.startsWith('/')) return namedPlaces(document).get(`#${fragment}`);
  return resource && [...resource, ...keysIn(fragment)];
}

export function targetOf(document: Document, reference: string): Value | undefined {
  const path = pathOf(document, reference);
  return path && document.at(path);
}

export const isExternal = (document: Document, reference: string): boolean =>
  !reference.startsWith('#') && pathOf(document, reference) === undefined;

/** An object and each one its `$ref` leads to in turn. The last still has a `$ref` if that could not be followed. */
export function referenceChain(document: Document, start: Value | undefined): Dict[] {
  const chain = new Set<Dict>();
  let node = start;
  while (isDict(node) && !chain.has(node)) {
    chain.add(node);
    node = typeof node.$ref === 'string' ? targetOf(document, node.$ref) : undefined;
  }
  return [...chain];
}

/** The object at the end of the `$ref`s, if they lead to one. */
export function resolve(document: Document, start: Value | undefined): Dict | undefined {
  const last = referenceChain(document, start).at(-1);
  return typeof last?.$ref === 'string' ? undefined : last;
}

export const sectionOf = (document: Document, section: string): Dict => asDict(document.at(['components', section]));

/** Sets components where they stand, or else at the end of their section. */
export const withComponents = (document: Document, section: string, entries: readonly Entry[]): Document =>
  entries.length === 0
    ? document
    : document.setIn(['components', section], setAll(sectionOf(document, section), dictOf(entries)));

export const referenceTo = (path: Path): string => encodeURI(pointerTo(path));

/** The name of the schema that a reference points at, as opposed to into. */
export function schemaNameIn(document: Document, reference: string): string | undefined {
  const [top, section, name, inside] = pathOf(document, reference) ?? [];
  return top === 'components' && section === 'schemas' && inside === undefined ? name : undefined;
}

/** The name of the schema that this one's own `$ref` points at. */
export const referredName = (document: Document, schema: Value | undefined): string | undefined =>
  schemaNameIn(document, textOf(child(schema, '$ref')) || '#');
