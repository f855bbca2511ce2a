import type { Document } from '../openapi/document.js';
import { COMPONENT_TYPES } from '../openapi/grammar/node-types.js';
import { SECTIONS } from '../openapi/operations/operations.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { compareTexts } from '../text/identifiers.js';
import { mapDict, withEntries, withItems } from '../value/edit.js';
import { child, entriesOf, isDict, isList, textOf, type Value } from '../value/value.js';

const sortedByKey = (value: Value, rankOf: (key: string) => number = () => 0): Value =>
  isDict(value)
    ? withEntries(
        value,
        entriesOf(value).sort(([a], [b]) => rankOf(a) - rankOf(b) || compareTexts(a, b)),
      )
    : value;

function sortedComponents(components: Value): Value {
  const sections = [...COMPONENT_TYPES.keys()];
  const sortedWithin = isDict(components)
    ? mapDict(components, (members, section) => (sections.includes(section) ? sortedByKey(members) : members))
    : components;
  return sortedByKey(sortedWithin, (section) =>
    sections.includes(section) ? sections.indexOf(section) : sections.length,
  );
}

const sortedTags = (tags: Value): Value =>
  isList(tags)
    ? withItems(
        tags,
        tags.toSorted((a, b) => compareTexts(textOf(child(a, 'name')), textOf(child(b, 'name')))),
      )
    : tags;

function sortedSection(value: Value, key: string): Value {
  if (key === 'components') return sortedComponents(value);
  if (key === 'tags') return sortedTags(value);
  return SECTIONS.some((section) => section === key) ? sortedByKey(value) : value;
}

export const sorted = (document: Document): Document => document.with(mapDict(document.root, sortedSection));

export const sort = defineDecorator({
  name: 'sort',
  purpose: 'client',
  summary: 'Put paths, components and tags in a fixed order',
  example: 'openapi.json -o openapi.json',
  options: {},
  apply: sorted,
});
