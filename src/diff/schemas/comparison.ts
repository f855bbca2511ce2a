import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { pointerTo } from '../../value/pointer.js';
import { child, equal } from '../../value/value.js';
import { blamed, blameFor } from '../blame.js';
import type { Cursor } from '../cursor.js';
import { type CompareSchemas, type Scope, type ScopedDifference, withUsers } from '../scope.js';
import type { Unchanged } from '../unchanged.js';
import { type Alternative, type Case, isJsonType } from './alternative.js';
import { compareAnnotations, compareIgnoredKeywords } from './annotations.js';
import { type CasePair, pairCases } from './cases.js';
import { compareDiscriminators } from './discriminators.js';
import { keywordChanges } from './keywords.js';
import { pairListsWithEnums } from './list-enums.js';
import { NormalForm } from './normal-form.js';
import { compareObjects } from './objects.js';
import { compareOverlaps, type PendingWarning } from './one-of.js';
import { compareArrays, compareBelow, compareConditions, type SubschemaComparison } from './subschemas.js';
import { wholeSchemas } from './whole-schemas.js';

/** All absent schemas share one id, or a recursive schema compared with none would never end. */
function idOf(schemas: readonly Cursor[]): string {
  const isBareReference = (schema: Cursor): boolean => schema.keys.length === 1;
  const places = schemas
    .filter(({ exists }) => exists)
    .map((schema) => (isBareReference(schema) && schema.target()?.path) || schema.path);
  return [...new Set(places.map(pointerTo))].sort().join();
}

const isEmpty = (schemas: readonly Cursor[]): boolean =>
  schemas.every(({ value, keys }) => value !== false && keys.length === 0);

/** The part that says most, as opposed to those that only refer to it. */
const homeOf = (alternative: Alternative, form: NormalForm): Cursor =>
  alternative.parts.findLast(({ value }) => child(value, 'properties') !== undefined) ??
  alternative.parts.at(-1) ??
  form.site;

/** What the normal form cannot read: a `$ref` that is not followed, or a type that JSON Schema does not have. */
function compareUnreadable(base: NormalForm, next: NormalForm, scope: Scope): boolean {
  const both = (read: (form: NormalForm) => string[]): [string[], string[]] => [
    [...new Set(read(base))].sort(),
    [...new Set(read(next))].sort(),
  ];
  const references = both(({ alternatives }) =>
    alternatives.flatMap(({ parts }) => parts.flatMap((part) => part.unfollowedReference ?? [])),
  );
  if (!equal(...references))
    scope.report({
      aspect: 'ref',
      effect: 'undecided',
      at: next.site,
      keyword: '$ref',
      before: references[0],
      after: references[1],
    });
  const unknownTypes = both((form) =>
    form.all('type').flatMap(({ value }) => textsIn(value).filter((type) => !isJsonType(type))),
  );
  if (!equal(...unknownTypes)) {
    const [before, after] = both((form) => form.all('type').flatMap(({ value }) => textsIn(value)));
    scope.report({ aspect: 'type', effect: 'changed', at: next.site.at('type'), before, after });
  }
  return references[0].length !== references[1].length || !equal(...unknownTypes);
}

/** Compares each pair of schemas once for each direction, however many routes lead to it. */
export class SchemaComparison {
  private readonly scopes = new Map<string, Scope>();
  private readonly pending: [readonly Cursor[], readonly Cursor[], Scope][] = [];
  private readonly pendingWarnings: PendingWarning[] = [];
  /** The pointers of the schemas compared so far, in either document. */
  readonly visited = new Set<string>();

  constructor(
    readonly unchanged: Unchanged,
    private readonly documents: readonly Document[],
  ) {}

  readonly add: CompareSchemas = (base, next, user, direction = user.direction) => {
    if (
      base.length === next.length &&
      base.every((schema, index) => this.unchanged.holds(schema, next[index] as Cursor, 'Schema'))
    )
      return;
    const blame = blameFor(base, next, user.circumstances.blame, this.documents);
    const id = [
      user.direction === 'probe' ? 'probe' : direction,
      user.circumstances.isParameter,
      blame && pointerTo(blame.site.path),
      idOf(base),
      idOf(next),
    ].join(' ');
    const known = this.scopes.get(id);
    if (known) known.users.add(user);
    else {
      const [site = base[0]] = next;
      const schema = site && blamed(site.target() ?? site, blame).subject;
      const scope = user.within(direction, { blame, schema, isOneSided: [base, next].some(isEmpty) });
      this.scopes.set(id, scope);
      this.pending.push([base, next, scope]);
    }
  };

  /** A work list in place of recursion, since a chain of schemas may be long. */
  run(differences: readonly ScopedDifference[]): void {
    for (let pair = this.pending.pop(); pair; pair = this.pending.pop())
      this.compare(new NormalForm(pair[0]), new NormalForm(pair[1]), pair[2]);
    const probed = differences.filter(
      ({ scope, effect }) => scope.direction === 'probe' && effect !== 'edited' && effect !== 'added',
    );
    const changed = withUsers(probed.map(({ scope }) => scope));
    for (const { probe, report } of this.pendingWarnings.splice(0)) if (changed.has(probe)) report();
  }

  private compare(base: NormalForm, next: NormalForm, scope: Scope): void {
    for (const { parts } of [...base.alternatives, ...next.alternatives])
      for (const { path } of parts) this.visited.add(pointerTo(path));
    if (base.isTooComplex || next.isTooComplex) {
      const schemas = wholeSchemas([...base.schemas, ...next.schemas]);
      scope.report({ aspect: 'schema', effect: 'undecided', at: next.site, schemas });
    } else if ((base.cases.length === 0) !== (next.cases.length === 0)) {
      const [before, after] = [base.cases.length > 0, next.cases.length > 0];
      scope.report({ aspect: 'schema', effect: after ? 'widened' : 'narrowed', at: next.site, before, after });
    } else if (base.cases.length === 0) {
      this.comparePairs(pairListsWithEnums(base, next, scope), base, next, scope);
    } else if (!compareUnreadable(base, next, scope)) {
      this.comparePairs([...pairCases(base, next, scope), ...pairListsWithEnums(base, next, scope)], base, next, scope);
      compareDiscriminators(base, next, scope, this.add);
      this.pendingWarnings.push(...compareOverlaps(base, next, scope, this.add));
    }
  }

  private comparePairs(pairs: readonly CasePair[], base: NormalForm, next: NormalForm, scope: Scope): void {
    for (const { before, after, isMoot } of pairs) {
      const comparison = {
        base: before.alternative,
        next: after.alternative,
        home: homeOf(after.alternative, next),
        scope: isMoot ? scope.within('none') : scope,
        compareSchemas: this.add,
      };
      this.compareCases(before, after, comparison);
      // The null of a nullable reference has no description of its own.
      if (before.kind !== 'null' || pairs.every((pair) => pair.before.kind === 'null')) {
        compareAnnotations(comparison);
        compareIgnoredKeywords(comparison, base, next);
      }
    }
  }

  private compareCases(before: Case, after: Case, comparison: SubschemaComparison): void {
    const { base, next, home, scope } = comparison;
    for (const change of keywordChanges(before, after)) {
      const { aspect: keyword } = change;
      scope.report({ ...change, at: next.all(keyword)[0] ?? home.at(keyword, base.all(keyword)[0]?.subject) });
    }
    if (before.kind === 'object') compareObjects(comparison);
    else if (before.kind === 'array') compareArrays(comparison);
    else if (before.kind === 'string')
      compareBelow(comparison, ' (contentSchema)', (part) => [part.at('contentSchema')]);
    compareConditions(comparison);
  }
}
