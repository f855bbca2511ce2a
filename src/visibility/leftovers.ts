// A removed part leaves no name behind unannounced. This asks once, at the end, where the result still has one.

import { isRelationship } from '../api-platform/envelopes.js';
import { fieldPathsIn } from '../api-platform/filters.js';
import { isNamedClass, isServed, resourcesOf } from '../api-platform/resources.js';
import { groupWordsIn } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import type { NodeType } from '../openapi/grammar/node-types.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { partAt } from '../openapi/part-names.js';
import { componentsOf, isUsed } from '../openapi/references/usage.js';
import type { Placed } from '../openapi/schemas/parts.js';
import { placedAt, placedIn, placedMembers } from '../openapi/schemas/parts.js';
import { bareSpelling } from '../text/spelling.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import type { Path } from '../value/pointer.js';
import { pointerTo } from '../value/pointer.js';
import { asDict, isContainer, isDict } from '../value/value.js';
import type { Stage } from './stage.js';
import { isChange, perStage, restrictionsOf, restricts, stagesTo } from './stage.js';

const DATA_KEYS = ['example', 'examples', 'default', 'const', 'enum', 'value', 'dataValue', 'encoding'];
const NAMING_KEYS: { readonly [Type in NodeType]?: readonly string[] } = {
  Schema: ['required'],
  Tag: ['name'],
};
const LISTED_NAMES = 6;

const servedResourcesIn = (document: Document): string[] =>
  resourcesOf(document)
    .classes.filter((owner) => isNamedClass(owner) && isServed(owner))
    .map(({ resource }) => resource);

/** The fields and the resources that a stage has taken out. */
function namesRemovedBy(stage: Stage): string[] {
  if (!stage.previous || !restricts(stage) || !isChange(stage)) return [];
  const { previous } = stage;
  const fields = restrictionsOf(stage)
    .flatMap(({ rejectedIn }) => rejectedIn(previous))
    .filter(({ path }) => isProperty(path) && previous.document.at(path) !== undefined);
  const tags = [...tagsInUse(previous.document)];
  return [...fields.map(({ path }) => String(path.at(-1))), ...tags, ...servedResourcesIn(previous.document)];
}

/** A schema's name may list fields where its groups stand, as `Product-name_margin` does. */
const spellingsIn = (text: string): string[] =>
  [...text.split(/[^\w\u0080-\uffff]+/), ...groupWordsIn(text)].map(bareSpelling);

/** The keys and the names that the document's authors chose, as opposed to OpenAPI's own keys and to prose. */
function namesIn(
  document: Document,
  isWanted: (text: string) => boolean,
): { text: string; path: Path; isField: boolean }[] {
  const found: { text: string; path: Path; isField: boolean }[] = [];
  const add = (text: string, path: Path, isField = false): void =>
    void (isWanted(text) && found.push({ text, path, isField }));
  const addKeysOf = (data: Placed): void => {
    for (const member of placedMembers(data)) {
      if (isDict(data.value)) add(String(member.path.at(-1)), member.path);
      addKeysOf(member);
    }
  };
  const addTexts = (placed: Placed): void => {
    for (const { value, path } of [placed, ...placedMembers(placed)]) if (typeof value === 'string') add(value, path);
  };
  document.walk((node, type, path) => {
    for (const key in node) {
      const isData = DATA_KEYS.includes(key) || key.startsWith('x-');
      const isNaming = NAMING_KEYS[type]?.includes(key);
      if (isNaming) addTexts({ value: node[key], path: [...path, key] });
      else if (isData && type !== 'Extension' && isContainer(node[key]))
        addKeysOf({ value: node[key], path: [...path, key] });
    }
    if (type === 'Schema')
      for (const key in asDict(node.properties)) if (isWanted(key)) add(key, [...path, 'properties', key], true);
    if (type !== 'Parameter' || node.in === 'path') return;
    for (const field of fieldPathsIn(document, node).flat()) add(field, [...path]);
    // The values of `properties[]` and `fields[]` are the names of fields.
    for (const keys of [['enum'], ['items', 'enum']])
      addTexts(placedAt({ value: node, path: [...path] }, 'schema', ...keys));
  });
  for (const { section, name } of componentsOf(document)) add(name, ['components', section, name]);
  for (const group of placedMembers(placedIn(document, ['x-tagGroups']))) addTexts(placedAt(group, 'tags'));
  return found;
}

/** One note, if a name that the restrictions up to this stage have removed is still in its document. */
export const leftoverNotes = perStage((final): string[] => {
  const { document } = final;
  const removed = new Map(
    stagesTo(final)
      .flatMap(namesRemovedBy)
      .map((name) => [bareSpelling(name), name]),
  );
  const tags = tagsInUse(document);
  for (const name of ['', ...tags]) removed.delete(bareSpelling(name));
  if (removed.size === 0) return [];
  const removedIn = cached((text: string) => spellingsIn(text).filter((spelling) => removed.has(spelling)));
  const found = namesIn(document, (text) => !tags.has(text) && removedIn(text).length > 0);
  if (found.length === 0) return [];

  // A published field or class owns its name. A link of JSON:API does not, since the export lists those whatever the groups say.
  const resources = resourcesOf(document);
  const isPublished = (path: Path): boolean => path[0] !== 'components' || isUsed(document, path);
  const owned = new Set(
    found
      .filter(
        ({ path, isField }) =>
          isPublished(path) && (isField ? !isRelationship(path) : path[1] === 'schemas' && path.length === 3),
      )
      .flatMap(({ text, path, isField }) => (isField ? text : (resources.variantAt(path)?.owner.name.split('.') ?? [])))
      .map(bareSpelling),
  );
  const leftovers = found.flatMap(({ text, path }) =>
    removedIn(text).flatMap((spelling) => (owned.has(spelling) ? [] : { name: removed.get(spelling), path })),
  );
  const entries = Array.from(
    groupBy(leftovers, ({ name }) => name),
    ([name, alike]) =>
      `"${name}" at ${someOf([...new Set(alike.map(({ path }) => (typeAt(path) === 'Parameter' ? partAt(document, path) : pointerTo(path))))], 2)}`,
  );
  if (entries.length === 0) return [];
  const more = entries.length > LISTED_NAMES ? `; and ${count(entries.length - LISTED_NAMES, 'other name')}` : '';
  return [
    `the names of some removed parts are still in the result: ${entries.slice(0, LISTED_NAMES).join('; ')}${more}. ` +
      'If one must not be seen, remove or rename what has it, and add a forbid.',
  ];
});
