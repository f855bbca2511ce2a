// When two documents are the same to `migrate`: as for `diff`, but without the unused parts, and with the order of the tags.

import { classOf } from '../api-platform/schema-names.js';
import { changesBetween } from '../diff/index.js';
import { type Document, perDocument } from '../openapi/document.js';
import { COMPONENT_TYPES, ROOT } from '../openapi/grammar/node-types.js';
import { operationsOfItem } from '../openapi/operations/operations.js';
import { withParentTags } from '../openapi/operations/tags.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { type Component, usageOf } from '../openapi/references/usage.js';
import { mapDict, mapList } from '../value/edit.js';
import { asDict, asList, child, equal, isDict, isList, keysOf, textOf, type Value } from '../value/value.js';
import { editsBetween, tidied } from './edits.js';

/** Swagger UI offers a security scheme that no requirement names, so each one counts. */
export function withComponentsIf(document: Document, counts: (component: Component) => boolean): Document {
  const components = mapDict(asDict(document.root.components), (members, section) =>
    COMPONENT_TYPES.has(section) && section !== 'securitySchemes' && isDict(members)
      ? mapDict(members, (member, name) => (counts({ section, name }) ? member : undefined))
      : members,
  );
  return document.set('components', components);
}

const usage = perDocument((document) => usageOf(document));

/** A class that removes operations leaves their paths and their tags behind. An introduction is a tag that counts. */
export const withoutLeftovers = perDocument((document) => {
  const { tags, paths } = document.root;
  const used = withParentTags(document, usage(document).tags);
  const classes = new Set(keysOf(sectionOf(document, 'schemas')).map(classOf));
  const counts = (tag: Value): boolean => {
    const [name, description] = [textOf(child(tag, 'name')), textOf(child(tag, 'description'))];
    return (
      used.has(name) || !(classes.has(name) || description === '' || description === `Resource '${name}' operations.`)
    );
  };
  const isRoute = (item: Value, path: string): boolean =>
    path.startsWith('x-') || child(item, '$ref') !== undefined || operationsOfItem(asDict(item)).length > 0;
  return document.set('tags', isList(tags) ? mapList(tags, (tag) => (counts(tag) ? tag : undefined)) : tags).set(
    'paths',
    mapDict(asDict(paths), (item, path) => (isRoute(item, path) ? item : undefined)),
  );
});

export const withoutUnusedParts = perDocument((document) =>
  withComponentsIf(withoutLeftovers(document), usage(document).uses),
);

export const tagNamesIn = ({ root }: Document): string[] => asList(root.tags).map((tag) => textOf(child(tag, 'name')));

export interface Difference {
  readonly pointer: string;
  readonly message: string;
  readonly operations: readonly string[];
}

/** What the second document has otherwise than the first. */
export function differencesBetween(first: Document, second: Document): Difference[] {
  const [base, next] = [withoutUnusedParts(first), withoutUnusedParts(second)];
  const [olds, news] = [tagNamesIn(base), tagNamesIn(next)];
  const isInOrder = equal(
    olds.filter((name) => news.includes(name)),
    news.filter((name) => olds.includes(name)),
  );
  const order = isInOrder ? [] : [{ pointer: '#/tags', message: 'the tags are in another order', operations: [] }];
  if (editsBetween(base.root, next.root, ROOT).length === 0) return order;
  const tidy = (document: Document): Document => document.with(asDict(tidied(document.root, ROOT)));
  const changes = changesBetween(tidy(base), tidy(next)).map(({ pointer, message, operations, milder }) => ({
    pointer,
    message,
    operations: [...operations, ...milder.flatMap((impact) => impact.operations)],
  }));
  return [...changes, ...order];
}
