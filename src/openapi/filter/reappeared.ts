// Finds what a filter removed and a later step has put back, with or without its mark.

import { originOf } from '../../value/edit.js';
import { lazy } from '../../value/memo.js';
import { type Path, valueAt } from '../../value/pointer.js';
import {
  asDict,
  child,
  type Dict,
  fingerprint,
  isContainer,
  isDict,
  isList,
  keysOf,
  textOf,
  type Value,
} from '../../value/value.js';
import { parseSchemaName } from '../api-platform/schema-names.js';
import { type Field, fieldBelow, METHODS, ROOT } from '../grammar/node-types.js';
import { parameterIdAt } from '../operations/parameters.js';
import { withoutVariableNames } from '../operations/path-templates.js';
import { withParentTags } from '../operations/tags.js';
import { inlinedCopy } from '../references/inline.js';
import { sectionOf } from '../references/resolve.js';
import { usageOf } from '../references/usage.js';

const ownParts = new WeakSet<Value & object>();

/** Says that a step wrote this itself, so it is not a removed part even where it takes the name of one. */
export function markAsOwn<Part extends Dict>(part: Part): Part {
  ownParts.add(originOf(part));
  return part;
}

export interface Reappearance {
  readonly path: Path;
  /** The rest of the document uses it, so it cannot simply be left out. */
  readonly isNeeded: boolean;
}

/** The same place in the filter's input, in its result, and in a later document. */
type Three<Content> = readonly [before: Content, after: Content, later: Content];

/** What makes a member the same one in two documents. Any of the ids will do. */
function idsOf(document: Dict, container: Field, key: string, member: Value, inList: boolean): string[] {
  const type = container.shape === 'data' ? undefined : container.type;
  if (inList) {
    const name =
      type === 'Parameter' ? parameterIdAt(document, member) : textOf(child(member, 'name') ?? child(member, 'url'));
    return [name || textOf(child(member, '$ref')) || fingerprint(member)];
  }
  if (type === 'Paths') {
    const route = withoutVariableNames(key).replace(/\/$/, '');
    return [key, route, textOf(valueAt(document, ['servers', 0, 'url'])).replace(/\/$/, '') + route];
  }
  return [key === 'x-webhooks' ? 'webhooks' : key];
}

/** Finds the counterparts of members in a container: by descent first, which follows a rename, and then by id. */
function counterparts(
  document: Dict,
  container: Value | undefined,
  field: Field,
): (member: Value, ids: readonly string[]) => Value | undefined {
  const members = isContainer(container) ? Object.entries(container) : [];
  const byOrigin = new Map<Value, Value>();
  const byId = new Map<string, Value>();
  for (const [key, member] of members) {
    if (isContainer(member)) byOrigin.set(originOf(member), member);
    for (const id of idsOf(document, field, key, member, isList(container))) if (!byId.has(id)) byId.set(id, member);
  }
  // Steps rename components, paths, and the schemas that a union refers to. Anything else is what its id says.
  const canMove =
    field.shape === 'map' || (field.shape !== 'data' && field.type === (field.shape === 'list' ? 'Schema' : 'Paths'));
  return (member, ids) => {
    const named = ids.map((id) => byId.get(id)).find((other) => other !== undefined);
    if (!canMove || !isContainer(member) || (isContainer(named) && originOf(named) === originOf(member))) return named;
    return byOrigin.get(originOf(member)) ?? named;
  };
}

/** An object or a list that only groups parts. It went because it was emptied, so only its members count. */
const isGrouping = (container: Field, field: Field, value: Value): boolean =>
  isContainer(value) &&
  container.shape === 'one' &&
  container.type !== 'Extension' &&
  (field.shape !== 'one' || field.type === 'Components');

export function reappearedParts(documents: Three<Dict>, isMarked: (node: Dict) => boolean): Reappearance[] {
  const [before, after, later] = documents;
  const found: Reappearance[] = [];
  const usage = lazy(() => usageOf(later));

  function judge(old: Value, value: Value, field: Field, path: Path): void {
    const [top, section = '', name = ''] = path.map(String);
    const isComponent = top === 'components' && path.length === 3;
    const report = (isNeeded = false): unknown => found.push({ path, isNeeded });
    if (isDict(old) && isMarked(old)) report();
    else if (isDict(value) && ownParts.has(originOf(value))) return;
    else if (top === 'tags' && path.length === 2) {
      if (!withParentTags(later, usage().tags).has(textOf(child(value, 'name')))) report();
    } else if (isComponent && usage().uses({ section, name })) {
      // A scheme or a response that the kept operations now use is theirs. A schema would show its fields.
      if (section === 'schemas' || section === 'pathItems') report(true);
    } else if (!isComponent && field.shape === 'one' && field.type === 'PathItem' && hasOwnOperation(old, value)) {
      compare([old, undefined, value], field, path);
    } else report();
  }

  function hasOwnOperation(old: Value, item: Value): boolean {
    const known = inlinedCopy(before, old);
    return METHODS.some((method) => {
      const operation = child(item, method);
      return (
        isDict(operation) &&
        (known[method] === undefined || (ownParts.has(originOf(operation)) && !isMarked(asDict(known[method]))))
      );
    });
  }

  function compare([old, kept, value]: Three<Value | undefined>, field: Field, path: Path): void {
    if (value === kept || !isContainer(value) || !isContainer(old)) return;
    // A step that edits a shared part takes a copy of it.
    const isCopy = field.shape === 'one' && field.type !== 'Extension' && isDict(value) && value.$ref === undefined;
    const findOld = counterparts(before, isCopy ? inlinedCopy(before, old) : old, field);
    const findKept = counterparts(after, isCopy && kept !== undefined ? inlinedCopy(after, kept) : kept, field);
    for (const [key, member] of Object.entries(value)) {
      const ids = idsOf(later, field, key, member, isList(value));
      const keptMember = findKept(member, ids);
      const oldMember = findOld(keptMember ?? member, ids) ?? (keptMember ? undefined : renamedSchema([...path, key]));
      if (oldMember === undefined) continue;
      const inner = fieldBelow(field, key);
      if (keptMember !== undefined || isGrouping(field, inner, member))
        compare([oldMember, keptMember, member], inner, [...path, key]);
      else judge(oldMember, member, inner, [...path, key]);
    }
  }

  const resourcesIn = (document: Dict): string[] =>
    keysOf(sectionOf(document, 'schemas')).map((name) => parseSchemaName(name).resource);
  const removedResources = lazy(() => {
    const kept = new Set(resourcesIn(after));
    return [...new Set(resourcesIn(before))].filter((resource) => !kept.has(resource));
  });

  /** A shared fragment calls a removed schema by the name that `rename-schemas` gives it in the other outputs. */
  function renamedSchema([top, section, key, inside]: Path): Value | undefined {
    const name = String(key);
    if (top !== 'components' || section !== 'schemas' || key === undefined || inside !== undefined) return undefined;
    const isVariant = removedResources().some(
      (resource) => name.startsWith(resource) && !/^[a-z]/.test(name.slice(resource.length)),
    );
    return isVariant && !usage().uses({ section, name }) ? {} : undefined;
  }

  compare(documents, ROOT, []);
  return found;
}
