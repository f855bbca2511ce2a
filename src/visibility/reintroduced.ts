// Finds what a restriction removed and a later step has put back, with or without its mark. This is asked of the step that
// adds a part, since a rename after it would hide the likeness.

import { Counterparts } from '../api-platform/counterparts.js';
import { isNamedClass, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { fieldAt, isProperty, METHODS, typeAt } from '../openapi/grammar/node-types.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { isUsed } from '../openapi/references/usage.js';
import { type Placed, placedAt, placedIn, placedMembers } from '../openapi/schemas/parts.js';
import { lazy } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { asDict, isContainer, keysOf } from '../value/value.js';
import { isOwnOperation, isOwnSchema } from './own-parts.js';
import type { VisibilityRule } from './rule.js';
import type { Restriction } from './stage.js';
import { detachedIn, isAddedBy, type Stage, unrestrictedOf } from './stage.js';

export interface ReintroducedPart {
  readonly path: Path;
  /**
   * - `removable`: it must go.
   * - `unused`: it must go, unless the result comes to use it.
   * - `needed`: it must go, but the rest uses it.
   * - `republished`: an operation that went for its mark, and is now marked for these readers.
   */
  readonly kind: 'removable' | 'unused' | 'needed' | 'republished';
}

/** An object or a list that only groups parts. It went because it was emptied, so only its members count. */
function isGrouping({ value, path }: Placed): boolean {
  const container = typeAt(path.slice(0, -1));
  const isGroup = fieldAt(path).shape !== 'one' || typeAt(path) === 'Components';
  return isContainer(value) && isGroup && container !== undefined && container !== 'Extension';
}

const withoutGroupings = (part: Placed): Placed[] =>
  isGrouping(part) ? placedMembers(part).flatMap(withoutGroupings) : [part];

const resourcesIn = (document: Document): Set<string> =>
  new Set(
    resourcesOf(document)
      .classes.filter(isNamedClass)
      .map(({ resource }) => resource),
  );

/** A removed part, and the place at which a later stage has it again. */
interface Return {
  readonly old: Placed;
  readonly path: Path;
}

/** What a restriction took out of `before` to give `after`. */
export class Removal {
  constructor(
    private readonly rule: VisibilityRule,
    private readonly rejectedIn: Restriction['rejectedIn'],
    private readonly before: Stage,
    private readonly after: Document,
  ) {}

  private readonly parts = lazy(() =>
    new Counterparts(this.before.document, this.after, 'sure').forward.unmatched().flatMap(withoutGroupings),
  );

  private readonly marked = lazy(() => new PathSet(this.rejectedIn(this.before).map(({ path }) => path)));

  private readonly resources = lazy(() => {
    const kept = resourcesIn(this.after);
    return [...resourcesIn(this.before.document)].filter((resource) => !kept.has(resource));
  });

  reintroducedBy(stage: Stage): ReintroducedPart[] {
    const returns = this.returnsIn(stage);
    const ownOperations = returns.filter(
      ({ old, path }) => typeAt(path) === 'Operation' && this.isOwn(stage, old, path),
    );
    const ownPlaces = new PathSet(ownOperations.map(({ path }) => path));
    const rest = stage.document.edit(ownPlaces, () => undefined);
    const judged = returns.flatMap(({ old, path }) => {
      const republished = this.marked().covers(old.path) ? 'republished' : undefined;
      const kind = ownPlaces.covers(path) ? republished : this.kindOf({ old, path }, stage, rest);
      return kind ? [{ path, kind } as const] : [];
    });
    // A built-in step writes no schema of the API's, so only the user's can bring one back.
    return stage.author === 'tool' ? judged : [...judged, ...this.namesakesIn(stage), ...this.fieldsIn(stage)];
  }

  private isOwn({ document, author }: Stage, old: Placed, path: Path): boolean {
    if (old.value === undefined) return true;
    return isOwnOperation(this.rule, asDict(document.at(path)), author, this.marked().covers(old.path));
  }

  /** A path item that has an operation of the step's own is judged member by member. */
  private returnsIn(stage: Stage): Return[] {
    const { forward } = new Counterparts(this.before.document, stage.document, 'sure', detachedIn(stage));
    const hasOwnOperation = (old: Placed, path: Path): boolean => {
      const item = { ...old, value: inlinedCopy(this.before.document, old.value) };
      return METHODS.some(
        (method) =>
          stage.document.at([...path, method]) && this.isOwn(stage, placedAt(item, method), [...path, method]),
      );
    };
    const search = (old: Placed): Return[] =>
      forward.of(old.path).flatMap((path) => {
        if (!isAddedBy(stage, path)) return [];
        if (typeAt(path) !== 'PathItem' || !hasOwnOperation(old, path)) return [{ old, path }];
        const members = placedMembers(old).filter((member) => member.path.at(-1) !== 'parameters');
        return members.flatMap(withoutGroupings).flatMap(search);
      });
    return this.parts().flatMap(search);
  }

  /** `rest` is the stage's document without the step's own operations, which may bring schemas of their own. */
  private kindOf(
    { old, path }: Return,
    { document, author }: Stage,
    rest: Document,
  ): ReintroducedPart['kind'] | undefined {
    if (this.marked().covers(old.path) || typeAt(path) === 'PathItem') return 'removable';
    if (author === 'tool') return undefined;
    const isComponent = path[0] === 'components' && path.length === 3;
    if (!isComponent && typeAt(path) !== 'Tag') return 'removable';
    // A tag, a scheme or a response that the kept operations use is theirs. A schema would show its fields.
    const showsFields =
      path[1] === 'schemas' && !isOwnSchema(this.before.document, old, document, placedIn(document, path));
    if (!isUsed(document, path)) return showsFields ? 'removable' : 'unused';
    return showsFields && isUsed(rest, path) ? 'needed' : undefined;
  }

  /** A shared fragment calls a removed schema by the name that `rename-schemas` gives it in the other outputs. */
  private namesakesIn(stage: Stage): ReintroducedPart[] {
    const isNamedAfter = (name: string, resource: string): boolean =>
      name.startsWith(resource) && !/^[a-z]/.test(name.slice(resource.length));
    return keysOf(sectionOf(stage.document, 'schemas')).flatMap((name) => {
      const path = ['components', 'schemas', name];
      const isNamesake = isAddedBy(stage, path) && this.resources().some((resource) => isNamedAfter(name, resource));
      return isNamesake && !isUsed(stage.document, path) ? [{ path, kind: 'unused' } as const] : [];
    });
  }

  /** A schema that may come back must not bring its hidden fields, whichever restriction took the schema. */
  private fieldsIn(stage: Stage): ReintroducedPart[] {
    const unrestricted = unrestrictedOf(this.before);
    const fields = this.rejectedIn(unrestricted).filter(({ path }) => isProperty(path));
    if (fields.length === 0) return [];
    const { forward } = new Counterparts(unrestricted.document, stage.document, 'sure', detachedIn(stage));
    return fields
      .flatMap(({ path }) => forward.of(path))
      .filter((path) => stage.document.at(path) !== undefined && isAddedBy(stage, path))
      .map((path) => ({ path, kind: 'removable' }));
  }
}
