// A class may have a public and an internal `#[ApiResource]`, and API Platform gives their one tag the description of the last.

import { AUDIENCES_BY } from '../api-platform/audiences.js';
import { resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import type { Operation } from '../openapi/operations/operations.js';
import { placedIn, placedMembers } from '../openapi/schemas/parts.js';
import { someOf } from '../text/wording.js';
import type { Path } from '../value/pointer.js';
import { child, itemsOf, textOf } from '../value/value.js';

interface DoubtfulTag {
  readonly name: string;
  readonly description: string;
  readonly path: Path;
  /** What the schemas that stay say of the class. */
  readonly published: string | undefined;
  /** Whether a schema that went had the very same description. */
  readonly isInternal: boolean;
}

const descriptionsOf = (document: Document, resource: string): string[] =>
  resourcesOf(document)
    .classes.filter(
      (owner) => owner.name === resource || resourcesOf(document).unnumberedResourceOf(owner) === resource,
    )
    .flatMap(({ variants }) => variants.filter(({ uses }) => uses.length > 0))
    .flatMap(({ value }) => textOf(child(value, 'description')) || []);

/** The same for a collection, its items and their actions. */
const collectionOf = ({ path }: Operation): string => path.replace(/\/\{[^/]*\}(\/.*)?$/, '');

/** The tags that have lost a route of their resource, and whose description is not that of the resource as it stays. */
function doubtfulTags(before: Document, after: Document): DoubtfulTag[] {
  const [olds, kept] = [before, after].map((document) => AUDIENCES_BY.tags.in(document));
  return placedMembers(placedIn(after, ['tags'])).flatMap(({ value, path }) => {
    const [name, description] = [textOf(child(value, 'name')), textOf(child(value, 'description'))];
    const routes = new Set(kept?.get(name)?.map(collectionOf));
    const hasLostRoute = olds?.get(name)?.some((operation) => !routes.has(collectionOf(operation)));
    if (!hasLostRoute || routes.size === 0 || description === '' || description === `Resource '${name}' operations.`)
      return [];
    const published = descriptionsOf(after, name);
    if (published.includes(description)) return [];
    return [
      {
        name,
        description,
        path,
        published: published[0],
        isInternal: descriptionsOf(before, name).includes(description),
      },
    ];
  });
}

/** Gives a tag that is known to describe a removed resource the description of the one that stays. */
export const withPublishedDescriptions = (before: Document, after: Document): Document =>
  doubtfulTags(before, after)
    .filter(({ isInternal }) => isInternal)
    .reduce((result, { path, published }) => result.setIn([...path, 'description'], published), after);

/** For the other such tags, a person may have written the text for these very readers. */
export function tagDescriptionNotes(before: Document, after: Document, final: Document): string[] {
  const isUnchanged = ({ name, description }: DoubtfulTag): boolean =>
    itemsOf(final.root.tags).some((tag) => child(tag, 'name') === name && child(tag, 'description') === description);
  const tags = doubtfulTags(before, after)
    .filter(isUnchanged)
    .map(({ name, description }) => `${name} ("${description.slice(0, 80)}")`);
  if (tags.length === 0) return [];
  return [
    `the description of a tag may come from a route that was removed: ${someOf(tags, 3)}. If it is internal, correct it with merge.`,
  ];
}
