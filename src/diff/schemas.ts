import type { Cursor } from '../openapi/references/cursor.js';
import { pointerTo } from '../value/pointer.js';
import { child, equal } from '../value/value.js';
import { type Direction, effectOf, opposite } from './classify.js';
import { RULES, shareAType } from './keywords.js';
import { compareProperties } from './properties.js';
import { SchemaView } from './schema-view.js';
import { type CompareSchemas, eachPair, type Scope, transition } from './scope.js';
import { comparedAsUnions } from './unions.js';

/** Keywords whose absence is the schema that admits everything. */
const SUBSCHEMAS = [
  'items',
  'additionalProperties',
  'propertyNames',
  'unevaluatedItems',
  'unevaluatedProperties',
  'then',
  'else',
  'contentSchema',
];
const SUBSCHEMA_MAPS = ['patternProperties', 'dependentSchemas', 'prefixItems'];
/** Keywords that constrain by being there, with the direction in which their schema counts. */
const CONDITIONS: Readonly<Record<string, (direction: Direction) => Direction>> = {
  contains: (direction) => direction,
  not: opposite,
  if: (direction) => (direction === 'none' ? direction : 'both'),
};
const KNOWN = new Set([
  ...['properties', 'required', 'oneOf', 'anyOf', ...SUBSCHEMAS, ...SUBSCHEMA_MAPS, ...Object.keys(CONDITIONS)],
  ...RULES.flatMap(({ keywords }) => keywords),
]);

/** All absent schemas share one id, or a recursive schema compared with none would never end. */
function idOf({ parts, home, nullable, impossible }: SchemaView): string {
  const places = parts.length > 0 || !home.exists ? parts : [home];
  return JSON.stringify([places.map(({ path }) => path), nullable, impossible]);
}

/** Compares each pair of schemas once for each direction, however many routes lead to it. */
export class SchemaComparison {
  private readonly scopes = new Map<string, Scope>();
  private readonly pending: [SchemaView, SchemaView, Scope][] = [];
  /** The pointers of the schemas compared so far, in either document. */
  readonly visited = new Set<string>();

  readonly add: CompareSchemas = (base, next, user, direction = user.direction) => {
    if (![...base, ...next].some(({ exists }) => exists)) return;
    const [before, after] = [new SchemaView(base), new SchemaView(next)];
    const id = direction + idOf(before) + idOf(after);
    const known = this.scopes.get(id);
    if (known) {
      known.users.add(user);
      return;
    }
    const scope = user.within(direction);
    this.scopes.set(id, scope);
    this.pending.push([before, after, scope]);
    for (const { path } of [...before.parts, ...after.parts]) this.visited.add(pointerTo(path));
  };

  /** A work list in place of recursion, since a chain of schemas may be long. */
  run(): void {
    for (let pair = this.pending.pop(); pair; pair = this.pending.pop()) this.compare(...pair);
  }

  private compare(base: SchemaView, next: SchemaView, scope: Scope): void {
    if (base.impossible || next.impossible) {
      const effect = effectOf(base.impossible, next.impossible);
      if (effect) scope.report('schema', effect, next.home, next.impossible ? 'no longer allowed' : 'now allowed');
      return;
    }
    if (comparedAsUnions(base, next, scope, this.add, KNOWN)) return;
    const placeOf = (keyword: string): Cursor =>
      next.all(keyword)[0] ?? next.home.at(keyword, base.all(keyword)[0]?.label);
    const orAnything = (view: SchemaView, keyword: string): Cursor[] =>
      (view.all(keyword).length > 0 ? view.all(keyword) : [view.home.at(keyword)]).map((part) =>
        part.named(keyword === 'items' ? `${part.label}[]` : `${part.label} (${keyword})`),
      );

    for (const { keywords, compare } of RULES) {
      const found = compare(base, next);
      if (found) scope.report(keywords[0], found.effect, placeOf(keywords[0]), found.text);
      // Another kind of value has other keywords, and those are no news.
      if (found && keywords[0] === 'type' && !shareAType(base, next)) return;
    }
    compareProperties(base, next, scope, this.add);
    for (const keyword of SUBSCHEMAS) {
      if (base.all(keyword).length + next.all(keyword).length > 0)
        this.add(orAnything(base, keyword), orAnything(next, keyword), scope);
    }
    for (const keyword of SUBSCHEMA_MAPS) {
      const labelOf = (holder: string, key: string): string => `${holder} (${keyword} ${key})`;
      // What such a keyword does not cover falls to another.
      const fallback = { prefixItems: 'items', patternProperties: 'additionalProperties' }[keyword] ?? '';
      eachPair(base.children(keyword, labelOf), next.children(keyword, labelOf), (before, after) => {
        const instead = (view: SchemaView): Cursor[] =>
          orAnything(view, fallback).map((part) => part.named((before ?? after)?.[0]?.label ?? ''));
        this.add(before ?? instead(base), after ?? instead(next), scope);
      });
    }
    for (const [keyword, directionOf] of Object.entries(CONDITIONS)) {
      const [had, has] = [base.all(keyword).length > 0, next.all(keyword).length > 0];
      if (had && has)
        this.add(orAnything(base, keyword), orAnything(next, keyword), scope, directionOf(scope.direction));
      else if (had || has)
        scope.report(
          keyword,
          has ? 'narrowed' : 'widened',
          placeOf(keyword),
          `${keyword} ${has ? 'added' : 'removed'}`,
        );
    }
    for (const keyword of new Set([...base.keys, ...next.keys])) {
      if (KNOWN.has(keyword)) continue;
      const [before, after] = [base.all(keyword)[0] ?? base.home.at(keyword), placeOf(keyword)];
      const [oldName, newName] = [child(before.value, 'propertyName'), child(after.value, 'propertyName')];
      if (keyword === 'discriminator' && oldName && newName && !equal(oldName, newName)) {
        scope.report(keyword, 'changed', after, transition(keyword, oldName, newName));
      } else scope.reportPlain(before, after, keyword);
    }
  }
}
