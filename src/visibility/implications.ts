// Tells the user how far the mark of a field reached.

import { filtersNaming, queryParametersOf, strayFilters } from '../api-platform/filters.js';
import { resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { isProperty } from '../openapi/grammar/node-types.js';
import { type Mark, Marks, marksWritten, nameAt, sourceInWords } from '../openapi/marks/marks.js';
import { resolve } from '../openapi/references/resolve.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { lazy } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { textOf } from '../value/value.js';

/** The parts that go without a mark of their own. */
export function impliedNotes(document: Document, rejected: readonly Mark[], keys: readonly string[]): string[] {
  const written = new Marks(keys.flatMap((key) => marksWritten(document, key)));
  const implied = rejected.filter(
    (mark) => keys.includes(mark.key) && !written.has(mark) && document.at(mark.path) && nameAt(document, mark.path),
  );
  const schemaAt = (path: Path): string => (path[1] === 'schemas' ? String(path[2]) : `the body at ${path[1]}`);
  return [...groupBy(implied, sourceInWords)].map(([source, marks]) => {
    const paths = marks.map(({ path }) => path);
    const copies = [...new Set(paths.filter(isProperty).map(schemaAt))];
    const filters = [...new Set(paths.filter((path) => !isProperty(path)).map((path) => nameAt(document, path)))];
    const parts = [
      ...(copies.length > 0 ? [`the field in ${someOf(copies)}`] : []),
      ...(filters.length > 0 ? [`the ${filters.length > 1 ? 'parameters' : 'parameter'} ${someOf(filters)}`] : []),
    ];
    return `the mark on ${source} also removes ${parts.join(', and ')}.`;
  });
}

/** A DTO is a class of its own, so the mark of its resource's field does not reach it. */
export function dtoNotes(document: Document, rejected: readonly Mark[], result: Document): string[] {
  const properties = rejected.filter(({ path }) => isProperty(path));
  const classesOf = lazy(() => groupBy(resourcesOf(document).classes, ({ resource }) => resource));
  const notes = [...groupBy(properties, sourceInWords)].flatMap(([source, [mark]]) => {
    const field = mark && resourcesOf(document).fieldAt(mark.path);
    if (!field) return [];
    return (classesOf().get(field.owner.resource) ?? [])
      .filter(({ name, resource }) => name !== resource && name !== field.owner.name)
      .filter(({ variants }) =>
        resourcesOf(document)
          .placesOf(variants, field.name, field.fieldPath)
          .some((path) => result.at(path)),
      )
      .map(
        ({ name }) =>
          `${name} keeps its own "${field.name}", though ${source} is hidden. If it is internal too, mark it.`,
      );
  });
  return [...new Set(notes)];
}

/** A filter through a relation whose resource the document does not tell may be about a hidden field, or about a namesake. */
export function unsureFilterNotes(rejected: readonly Mark[], result: Document): string[] {
  const sources = new Map(
    rejected.filter(({ path }) => isProperty(path)).map((mark) => [String(mark.path.at(-1)), sourceInWords(mark)]),
  );
  const notes = filtersNaming(result, new Set(sources.keys())).flatMap(({ parameter, fields }) => {
    const name = textOf(resolve(result, result.at(parameter))?.name);
    const field = /\.(\w+)[^.]*$/.exec(name)?.[1] ?? '';
    const isPlaced = fields.some((path) => path.at(-1) === field && result.at(path) !== undefined);
    return sources.has(field) && !isPlaced
      ? [
          `the parameter ${name} stays, and may be about ${sources.get(field)}. If so, mark it, or use remove-parameters.`,
        ]
      : [];
  });
  return [...new Set(notes)];
}

/**
 * No export tells which field such a filter is about, so each resource with hidden fields has a note that names them.
 * `result` is the published document, from which a later step may have removed some.
 */
export function strayFilterNotes(document: Document, rejected: readonly Mark[], result: Document): string[] {
  const properties = rejected.filter(({ path }) => isProperty(path));
  if (properties.length === 0) return [];
  const owners = new Set(properties.map(({ path }) => resourcesOf(document).variantAt(path)?.owner));
  const marked = new PathSet(rejected.map(({ path }) => path));
  const published = new Set([...queryParametersOf(result).values()].flat().map(({ parameter }) => parameter.name));
  // `client` spells a list with brackets.
  const spellingsOf = (name: string): string[] => [name, `${name}[]`].filter((spelling) => published.has(spelling));
  const strays = strayFilters(document).flatMap(({ parameter, name, classes }) =>
    marked.covers(parameter)
      ? []
      : spellingsOf(name).flatMap((spelling) =>
          classes.filter((owner) => owners.has(owner)).map((owner) => ({ name: spelling, owner })),
        ),
  );
  return [...groupBy(strays, ({ owner }) => owner.name)].map(([owner, filters]) => {
    const names = [...new Set(filters.map(({ name }) => name))];
    return `${owner} has hidden fields, and filters that fit none of its fields: ${names.join(', ')}. If one is about a hidden field, mark it, or use remove-parameters.`;
  });
}
