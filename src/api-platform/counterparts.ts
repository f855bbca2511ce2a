// Which part of one document is which part of another. It compares what they say, so a clone or a rename is no obstacle.

import type { Document } from '../openapi/document.js';
import { type Field, fieldBelow, METHODS, ROOT } from '../openapi/grammar/node-types.js';
import { parameterIdAt } from '../openapi/operations/parameters.js';
import { withoutVariableNames } from '../openapi/operations/path-templates.js';
import { resolve } from '../openapi/references/resolve.js';
import { isUsed } from '../openapi/references/usage.js';
import {
  fieldNamesIn,
  type Placed,
  placedAt,
  placedIn,
  placedMembers,
  placedTarget,
} from '../openapi/schemas/parts.js';
import { bareSpelling } from '../text/spelling.js';
import { groupBy } from '../value/group-by.js';
import { PathMap, PathSet } from '../value/path-tree.js';
import { type Path, pathKey, valueAt } from '../value/pointer.js';
import { child, type Dict, fingerprint, isContainer, isDict, isList, textOf } from '../value/value.js';
import { fieldsWrittenIn, mayWrapFields } from './envelopes.js';
import { filterNameOf } from './filters.js';
import { resourcesOf } from './resources.js';

/** What makes a member the same one in two documents, if it can tell. */
type Identity = (member: Placed, document: Document) => unknown;

const byBeingShared: Identity = ({ value }) => (isContainer(value) ? value : undefined);
const byBeingWebhooks: Identity = ({ path }) => /^(?:x-)?(webhooks)$/.exec(String(path[0]))?.[1];
const byRoute = ({ path }: Placed): string => withoutVariableNames(String(path.at(-1))).replace(/\/$/, '');
const byUrl: Identity = (member, document) =>
  textOf(document.at(['servers', 0, 'url'])).replace(/\/$/, '') + byRoute(member);
const byOperationId: Identity = ({ value }) =>
  METHODS.map((method) => textOf(valueAt(value, [method, 'operationId']))).find(Boolean);
const byParameter: Identity = ({ value = null }, document) => parameterIdAt(document, value);
const byFilter: Identity = ({ value }, document) => filterNameOf(resolve(document, value));
const byName: Identity = ({ value = null }) =>
  textOf(child(value, 'name') ?? child(value, 'url') ?? child(value, '$ref')) || fingerprint(value);
const byBeingInline: Identity = ({ value }) => (child(value, '$ref') ? undefined : 'inline');
const bySpelling: Identity = ({ path }) => bareSpelling(String(path.at(-1)));
const byNameSpelling: Identity = ({ value }) => bareSpelling(textOf(child(value, 'name'))) || undefined;
const byOrder: Identity = () => 'any';
const byText: Identity = ({ value }) =>
  JSON.stringify(value, (key, member) => (key === '$ref' || key === 'operationId' ? undefined : member));
const byFields: Identity = ({ value }, document) => fieldNamesIn(document, value).join() || undefined;

const isSchemas = (path: Path): boolean => path.length === 2 && path[0] === 'components' && path[1] === 'schemas';

/** The ways to tell the members that their key does not, the surest first, and then those that only guess at a rename. */
function identitiesIn(container: Placed, field: Field): [sure: Identity[], guesses: Identity[]] {
  const type = field.shape === 'data' ? undefined : field.type;
  if (type === 'Document') return [[byBeingWebhooks], []];
  if (type === 'Paths') return [[byRoute, byUrl, byOperationId], [byText]];
  if (isSchemas(container.path)) return [[], [byFields]];
  if (!isList(container.value)) return [[], container.path.at(-1) === 'properties' ? [bySpelling] : []];
  if (type === 'Parameter') return [[byBeingShared, byParameter, byFilter, byName], [byNameSpelling]];
  return type === 'Schema'
    ? [
        [byBeingShared, byName, byBeingInline],
        [byFields, byOrder],
      ]
    : [[byName], []];
}

interface Link {
  readonly from: Placed;
  readonly to: Placed;
}

/** Whether both sides hold the very same value under a key. Such a member is not looked into, and has no link. */
function shares({ from, to }: Link, key: string | number): boolean {
  if (from.value === to.value) return true;
  return isDict(from.value) && isDict(to.value) && Object.hasOwn(to.value, key) && from.value[key] === to.value[key];
}

/** For the places of one document, their counterparts in the other. */
class Places {
  private readonly links = new PathMap<Link>();

  constructor(readonly document: Document) {}

  link(from: Placed, to: Placed): void {
    this.links.add(from.path, { from, to });
  }

  linksAt({ path }: Placed): readonly Link[] {
    return this.links.at(path);
  }

  /** A place inside a part that both documents share is found from there. */
  of(path: Path): Path[] {
    const places: Path[] = [];
    this.links.along(path).forEach((links, depth) => {
      const key = path[depth];
      for (const link of links)
        if (key === undefined || shares(link, key)) places.push(link.to.path.concat(path.slice(depth)));
    });
    return places;
  }

  has(path: Path): boolean {
    return this.of(path).length > 0;
  }

  /** The outermost parts that have no counterpart. */
  unmatched(part: Placed = placedIn(this.document)): Placed[] {
    const links = this.links.at(part.path);
    if (links.length === 0) return [part];
    const keys = isContainer(part.value) ? Object.keys(part.value) : [];
    return keys
      .filter((key) => !links.some((link) => shares(link, key)))
      .flatMap((key) => this.unmatched(placedAt(part, key)));
  }
}

/** A named schema whose counterpart the routes have shown. */
const isKnownSchema = (places: Places, { path }: Placed): boolean =>
  path.length === 3 && isSchemas(path.slice(0, -1)) && places.has(path);

/**
 * - `sure`: only what the routes, names and references show.
 * - `renames`: also a part that is gone and a new one that looks like it.
 * - `copies`: also a schema and any other that a reference now names in its place, as after a built-in step.
 */
type Certainty = 'sure' | 'renames' | 'copies';

export class Counterparts {
  readonly forward: Places;
  readonly backward: Places;
  /** How many members have so far found no counterpart in their container. */
  private leftovers = 0;

  constructor(
    private readonly before: Document,
    private readonly after: Document,
    private readonly certainty: Certainty,
    /** The components that have only left `after` for now, and so were not renamed. */
    private readonly detached = new PathSet(),
  ) {
    this.forward = new Places(before);
    this.backward = new Places(after);
    this.pair(placedIn(before), placedIn(after), ROOT);
  }

  /** Thousands of places may share one counterpart, so the shorter list is searched. */
  private isPaired(old: Placed, current: Placed): boolean {
    const [forward, backward] = [this.forward.linksAt(old), this.backward.linksAt(current)];
    const [links, { path }] = forward.length < backward.length ? [forward, current] : [backward, old];
    return links.some(({ to }) => pathKey(to.path) === pathKey(path));
  }

  private pair(old: Placed, current: Placed, field: Field): void {
    if (this.isPaired(old, current)) return;
    this.forward.link(old, current);
    this.backward.link(current, old);
    if (old.value === current.value || !isContainer(old.value) || !isContainer(current.value)) return;
    if (field.shape === 'one' && field.type !== 'Extension') this.pairTargets(old, current, field);
    const { leftovers } = this;
    const [olds, currents] = this.pairByKey(old, current, field);
    if (olds.length + currents.length > 0) {
      const [sure, guesses] = identitiesIn(old, field);
      this.pairMembers(olds, currents, field, sure, this.certainty === 'sure' ? [] : guesses);
    }
    if (field.shape === 'one' && field.type === 'Schema' && this.leftovers > leftovers)
      this.pairMoved(old, current, field);
  }

  /** Gives the members that are left on each side. The place of an item in a list tells nothing. */
  private pairByKey(old: Placed, current: Placed, field: Field): [Placed[], Placed[]] {
    if (isList(old.value)) return [placedMembers(old), placedMembers(current)];
    const [before, after] = [old.value as Dict, current.value as Dict];
    const keys = Object.keys(before);
    // The routes come first, since they tell which schemas were renamed.
    if (old.path.length === 0) keys.sort((a, b) => Number(a === 'components') - Number(b === 'components'));
    const gone: Placed[] = [];
    for (const key of keys) {
      if (!Object.hasOwn(after, key)) gone.push(placedAt(old, key));
      else if (before[key] !== after[key] || isList(after))
        this.pairMember(placedAt(old, key), placedAt(current, key), field);
    }
    const added = Object.keys(after).filter((key) => !Object.hasOwn(before, key));
    return [gone, added.map((key) => placedAt(current, key))];
  }

  private pairMember(old: Placed, current: Placed, container: Field): void {
    if (!this.isNameReused(old, current)) this.pair(old, current, fieldBelow(container, String(old.path.at(-1))));
  }

  /** A property may have moved into a member of `allOf` or into the envelope of a format, or out of one. */
  private pairMoved(old: Placed, current: Placed, field: Field): void {
    if (!mayWrapFields(old.value) && !mayWrapFields(current.value)) return;
    const currents = groupBy(fieldsWrittenIn(current), ({ name }) => name);
    for (const { name, property: from } of fieldsWrittenIn(old))
      for (const { property: to } of currents.get(name) ?? [])
        if (!this.forward.has(from.path) || !this.backward.has(to.path)) this.pair(from, to, field);
  }

  /** A changed `$ref` leads to the same part, renamed or copied, unless it now names a different one beside the old. */
  private pairTargets(old: Placed, current: Placed, field: Field): void {
    if (child(old.value, '$ref') === child(current.value, '$ref')) return;
    const [from, to] = [placedTarget(this.before, old) ?? old, placedTarget(this.after, current) ?? current];
    const isGuess = this.certainty !== 'copies' && field.shape === 'one' && field.type === 'Schema' && from !== old;
    if (!isGuess || !this.isOtherSchema(from, to)) this.pair(from, to, field);
  }

  private isOtherSchema(from: Placed, to: Placed): boolean {
    const { before, after } = this;
    // A class that was in use before, and that the step has left as it was, is no new name for another one.
    if (isSchemas(to.path.slice(0, -1)) && before.at(to.path) === to.value && isUsed(before, to.path)) {
      const [oldClass, newClass] = [from, to].map(({ path }) => resourcesOf(before).variantAt(path)?.owner);
      if (oldClass !== newClass) return true;
    }
    const isStillThere = after.at(from.path) !== undefined || this.detached.covers(from.path);
    return isStillThere && byFields(from, before) !== byFields(to, after);
  }

  private pairMembers(olds: Placed[], currents: Placed[], field: Field, sure: Identity[], guesses: Identity[]): void {
    const [oldsLeft, currentsLeft] = [new Set(olds), new Set(currents)];
    for (const identity of [...sure, ...guesses]) {
      if (oldsLeft.size === 0 || currentsLeft.size === 0) break;
      const grouped = (members: Set<Placed>, places: Places): Map<unknown, Placed[]> =>
        groupBy(members, (member) =>
          sure.includes(identity) || !isKnownSchema(places, member) ? identity(member, places.document) : undefined,
        );
      const candidates = grouped(currentsLeft, this.backward);
      for (const [id, alike] of grouped(oldsLeft, this.forward)) {
        // Several that look alike are paired in their order, unless some came or went.
        if (id === undefined || alike.length !== candidates.get(id)?.length) continue;
        alike.forEach((old, index) => {
          const current = candidates.get(id)?.[index] as Placed;
          oldsLeft.delete(old);
          currentsLeft.delete(current);
          this.pairMember(old, current, field);
        });
      }
    }
    this.leftovers += oldsLeft.size + currentsLeft.size;
  }

  /** The routes have shown that two schemas of one name each stand for another. */
  private isNameReused(old: Placed, current: Placed): boolean {
    return old.value !== current.value && isKnownSchema(this.forward, old) && isKnownSchema(this.backward, current);
  }
}
