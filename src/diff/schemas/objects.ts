import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { schemaParts } from '../../openapi/schemas/parts.js';
import { asDict, child, equal, keysOf } from '../../value/value.js';
import { type Effect, effectOf } from '../classify.js';
import type { Cursor } from '../cursor.js';
import { deprecationIn } from '../deprecation.js';
import { necessity, PRESENT } from '../difference.js';
import { type Named, renamesAmong } from '../renames/fields.js';
import type { Alternative } from './alternative.js';
import { matchesPattern } from './keywords.js';
import { NormalForm } from './normal-form.js';
import { compareBelow, type SubschemaComparison } from './subschemas.js';
import { wholeSchemas } from './whole-schemas.js';

/** Whether a part of this schema, or one that it includes, declares the property. */
const evaluates = (part: Cursor, name: string): boolean =>
  schemaParts(part.document, part).some(
    ({ value }) =>
      child(value.properties, name) !== undefined ||
      keysOf(asDict(value.patternProperties)).some((pattern) => matchesPattern(pattern, name)),
  );

/** The schema for a property that a part does not declare. */
function restOf(part: Cursor, isEvaluated: () => boolean): Cursor[] {
  const [additional, unevaluated] = [part.at('additionalProperties'), part.at('unevaluatedProperties')];
  if (additional.exists) return [additional];
  return unevaluated.exists && !isEvaluated() ? [unevaluated] : [];
}

/** The schemas that a property must satisfy, its declarations first. `additionalProperties` sees only its own part. */
export function propertySchemas({ parts }: Alternative, name: string): { declared: Cursor[]; all: Cursor[] } {
  const declared = parts
    .map((part) => part.at('properties').at(name).stepped(`.${name}`))
    .filter(({ exists }) => exists);
  const others = parts.flatMap((part) => {
    const patterns = part.at('patternProperties');
    const matching = patterns.keys
      .filter((pattern) => matchesPattern(pattern, name))
      .map((pattern) => patterns.at(pattern));
    const isOwn = matching.length > 0 || part.at('properties').at(name).exists;
    return (isOwn ? matching : restOf(part, () => evaluates(part, name))).map((schema) => schema.stepped(`.${name}`));
  });
  return { declared, all: [...declared, ...others] };
}

export const requiredIn = (alternative: Alternative): Set<string> =>
  new Set(alternative.valuesOf('required').flatMap(textsIn));

const propertyNamesIn = (alternative: Alternative): string[] => [
  ...alternative.all('properties').flatMap(({ keys }) => keys),
  ...requiredIn(alternative),
];

const isClosed = (schemas: readonly Cursor[]): boolean => schemas.some(({ value }) => value === false);
const isOpen = (schemas: readonly Cursor[]): boolean =>
  schemas.every(({ value }) => value === true || equal(value, {}));

/** A required property rules out the old values, and a closed object ruled out the new ones. */
const effectOfAdding = (isRequired: boolean, wasClosed: boolean): Effect =>
  effectOf(!isRequired, !wasClosed) ?? 'added';

/** Where a removed property would stand, also in a schema that has a new name. */
function gapOf({ path }: Cursor, next: Alternative, home: Cursor): Cursor {
  const parent = next.parts.find((part) => equal(part.path, path.slice(0, -2))) ?? home;
  return parent.at('properties').at(String(path.at(-1)));
}

/** Compares each property with the one that seems to have replaced it, and gives the names of both. */
function compareRenamed(comparison: SubschemaComparison, isHidden: (declared: readonly Cursor[]) => boolean): string[] {
  const { base, next, scope, compareSchemas } = comparison;
  const fieldsIn = (side: Alternative): Named[] =>
    [...new Set(propertyNamesIn(side))].map((name) => ({
      id: name,
      name,
      schemas: propertySchemas(side, name).declared,
    }));
  return renamesAmong(fieldsIn(base), fieldsIn(next)).flatMap((guess) => {
    const [{ name, schemas: before }, { schemas: after }] = [guess.before, guess.after];
    const successor = { name: guess.after.name, isCertain: guess.isCertain };
    const [[old], [current]] = [before, after];
    if (!old || !current || isHidden(before) || isHidden(after)) return [];
    const isRequired = requiredIn(next).has(successor.name);
    const effect = isRequired || isClosed(propertySchemas(next, name).all) ? 'removed' : 'dropped';
    scope.report({ aspect: 'property', effect, at: old, before: PRESENT, successor });
    if (requiredIn(base).has(name) !== isRequired) scope.reportRequired('required', current, isRequired);
    compareSchemas(
      before.map((schema) => schema.named(current.subject)),
      after,
      scope,
    );
    return [name, successor.name];
  });
}

function compareProperties(comparison: SubschemaComparison): void {
  const { base, next, home, scope, compareSchemas } = comparison;
  const hiddenBy = scope.direction === 'request' ? 'readOnly' : scope.direction === 'response' ? 'writeOnly' : '';
  const isHidden = (declared: readonly Cursor[]): boolean =>
    declared.length > 0 && new NormalForm(declared).common.is(hiddenBy);
  const [wasRequired, isRequired] = [requiredIn(base), requiredIn(next)];
  const renamed = scope.circumstances.followsRenames ? compareRenamed(comparison, isHidden) : [];

  for (const name of new Set([...propertyNamesIn(base), ...propertyNamesIn(next)])) {
    if (renamed.includes(name)) continue;
    const [before, after] = [propertySchemas(base, name), propertySchemas(next, name)];
    const [wasDeclared, isDeclared] = [before.declared.length > 0, after.declared.length > 0];
    const [wasHidden, hidden] = [isHidden(before.declared), isHidden(after.declared)];
    const [had, has] = [wasDeclared && !wasHidden, isDeclared && !hidden];
    const place = after.declared[0] ?? before.declared[0] ?? home.at('required').stepped(`.${name}`);
    const orAnything = (schemas: readonly Cursor[]): readonly Cursor[] =>
      schemas.length > 0 ? schemas : [place.absent()];

    // Nobody sends a property that an open object neither declares nor requires, unless a condition is about it.
    const rest = wasDeclared ? after.all : before.all;
    const isSent = (wasDeclared ? isRequired : wasRequired).has(name) || scope.direction === 'both';
    if (wasDeclared === isDeclared || (!isClosed(rest) && (isSent || !isOpen(rest))))
      compareSchemas(
        orAnything(before.all),
        orAnything(after.all),
        scope,
        wasHidden || hidden ? 'none' : scope.direction,
      );

    const isNowRequired = isRequired.has(name) && (wasHidden || !wasRequired.has(name));
    const addition = { aspect: 'property', at: place, after: necessity(isRequired.has(name)) } as const;
    const removal = () => ({
      aspect: 'property' as const,
      at: place,
      before: PRESENT,
      after: isDeclared ? hiddenBy : undefined,
      deprecation: deprecationIn(new NormalForm(before.declared).common.parts),
      gap: isDeclared ? undefined : gapOf(place, next, home),
    });
    if (had && !has) {
      scope.report({ ...removal(), effect: isClosed(after.all) ? 'removed' : 'dropped' });
      if (isNowRequired && !hidden) scope.reportRequired('required', place, true);
    } else if (has && !had) {
      scope.report({ ...addition, effect: effectOfAdding(isNowRequired, isClosed(before.all)) });
      if (wasRequired.has(name) && !wasHidden && !isRequired.has(name)) scope.reportRequired('required', place, false);
    } else if (wasDeclared !== isDeclared) {
      scope.within('none').report(isDeclared ? { ...addition, effect: 'added' } : { ...removal(), effect: 'dropped' });
    } else if (wasRequired.has(name) !== isRequired.has(name)) {
      (hidden ? scope.within('none') : scope).reportRequired('required', place, isRequired.has(name));
    }
  }
}

export function compareObjects(comparison: SubschemaComparison): void {
  const { base, next, home, scope } = comparison;
  compareProperties(comparison);
  const undeclared = (part: Cursor): Cursor[] => restOf(part, () => false);
  compareBelow(comparison, ' (additionalProperties)', undeclared);
  compareBelow(comparison, ' (propertyNames)', (part) => [part.at('propertyNames')]);

  const keysUnder = (keyword: string): Set<string>[] =>
    [base, next].map((side) => new Set(side.all(keyword).flatMap(({ keys }) => keys)));
  const patterns = keysUnder('patternProperties');
  const allPatterns = new Set(patterns.flatMap((set) => [...set]));
  for (const pattern of allPatterns) {
    compareBelow(comparison, ` (patternProperties ${pattern})`, (part) => {
      const own = part.at('patternProperties').at(pattern);
      return own.exists ? [own] : undeclared(part);
    });
  }
  if (patterns.every(({ size }) => size > 0) && patterns.some(({ size }) => size < allPatterns.size))
    scope.report({
      aspect: 'schema',
      effect: 'undecided',
      at: home,
      keyword: 'patternProperties',
      schemas: wholeSchemas(
        [base, next].flatMap((side) => side.all('patternProperties').flatMap((map) => map.members())),
      ),
    });
  for (const name of new Set(keysUnder('dependentSchemas').flatMap((set) => [...set])))
    compareBelow(comparison, ` (dependentSchemas ${name})`, (part) => [part.at('dependentSchemas').at(name)]);
}
