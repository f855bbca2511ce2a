// The validating keywords that hold no schema. Each says only when one constraint admits all that another does.
import { textsIn } from '../openapi/references/references.js';
import { asDict, asList, fingerprint, isNumber, textOf, type Value } from '../value/value.js';
import { type Effect, effectOf } from './classify.js';
import type { SchemaView } from './schema-view.js';
import { brief } from './scope.js';

interface Rule {
  /** The keywords that it reads. The first names the finding. */
  readonly keywords: readonly [string, ...string[]];
  compare(base: SchemaView, next: SchemaView): { effect: Effect; text: string } | undefined;
}

function rule<T>(
  keywords: Rule['keywords'],
  read: (view: SchemaView, other: SchemaView) => T,
  admits: (wide: T, narrow: T) => boolean,
  describe: (before: T, after: T) => string,
): Rule {
  return {
    keywords,
    compare(base, next) {
      const [before, after] = [read(base, next), read(next, base)];
      const effect = effectOf(admits(after, before), admits(before, after));
      return effect && { effect, text: `${keywords[0]} ${describe(before, after)}` };
    },
  };
}

const valuesOf = (view: SchemaView, keyword: string): Value[] => view.all(keyword).map(({ value }) => value as Value);
const listed = (texts: readonly string[] | undefined): string => (texts ? texts.join(', ') || 'none' : 'any');
const fromTo = (before: readonly string[] | undefined, after: readonly string[] | undefined): string =>
  `${listed(before)} → ${listed(after)}`;

/** `undefined` allows anything. */
type Allowed = readonly string[] | undefined;
const typeAdmits = (types: readonly string[], type: string): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'));

function typesOf(view: SchemaView): Allowed {
  const lists = valuesOf(view, 'type').map(textsIn);
  if (lists.length === 0) return undefined;
  const common = lists.flat().filter((type) => lists.every((types) => typeAdmits(types, type)));
  return [...new Set(view.nullable ? [...common, 'null'] : common)];
}

export function shareAType(base: SchemaView, next: SchemaView): boolean {
  const [olds, news] = [typesOf(base), typesOf(next)];
  if (!olds || !news) return true;
  return olds.some((type) => typeAdmits(news, type)) || news.some((type) => typeAdmits(olds, type));
}

function choicesOf(view: SchemaView, other: SchemaView): Map<string, Value> | undefined {
  const lists = [...valuesOf(view, 'enum').map(asList), ...valuesOf(view, 'const').map((value) => [value])];
  const [first, ...others] = lists.map((values) => new Map(values.map((value) => [fingerprint(value), value])));
  // With `nullable`, the type speaks for null, whether or not the list repeats it.
  if (view.nullable || other.nullable) first?.delete('null');
  return first && new Map([...first].filter(([id]) => others.every((choices) => choices.has(id))));
}

function describeChoices(before: Map<string, Value> | undefined, after: Map<string, Value> | undefined): string {
  const only = (these?: Map<string, Value>, those?: Map<string, Value>): string[] | undefined =>
    these && [...these].flatMap(([id, value]) => (those?.has(id) ? [] : [brief(value)]));
  const [lost, gained] = [only(before, after), only(after, before)];
  if (!lost || !gained) return fromTo(lost, gained);
  return [lost.length > 0 && `loses ${listed(lost)}`, gained.length > 0 && `gains ${listed(gained)}`]
    .filter(Boolean)
    .join(' and ');
}

interface Bound {
  /** Signed so that less is tighter. A whole number is exact, also beyond 2^53. */
  readonly limit: number | bigint;
  readonly text: string;
  readonly exclusive: boolean;
}
const isLooser = (wide: Bound, narrow: Bound): boolean =>
  wide.limit > narrow.limit || (wide.limit >= narrow.limit && (!wide.exclusive || narrow.exclusive));

function bound(keyword: string, sign: 1 | -1, unset = sign * Infinity, exclusiveKeyword = ''): Rule {
  const read = (view: SchemaView): Bound => {
    const boundsIn = (name: string, exclusive: boolean): Bound[] =>
      valuesOf(view, name)
        .filter(isNumber)
        .map((value) => ({
          limit: /^-?\d+$/.test(textOf(value)) ? BigInt(sign) * BigInt(textOf(value)) : sign * Number(value),
          exclusive,
          text: brief(value) + (exclusive ? ' (exclusive)' : ''),
        }));
    // 3.0 writes the exclusive keyword as a flag, and 3.1 as a number.
    const bounds = [...boundsIn(keyword, view.is(exclusiveKeyword)), ...boundsIn(exclusiveKeyword, true)];
    if (bounds.length === 0) return { limit: sign * unset, exclusive: false, text: 'none' };
    return bounds.reduce((a, b) => (isLooser(a, b) ? b : a));
  };
  return rule([keyword, exclusiveKeyword], read, isLooser, (before, after) => `${before.text} → ${after.text}`);
}

/** Demands of which each one more admits less. */
function demands(
  keyword: string,
  textsOf: (value: Value) => string[] = (value) => [String(value)],
  implies: (strict: string, loose: string) => boolean = () => false,
): Rule {
  return rule(
    [keyword],
    (view) => [...new Set(valuesOf(view, keyword).flatMap(textsOf))],
    (wide, narrow) => wide.every((loose) => narrow.some((strict) => strict === loose || implies(strict, loose))),
    fromTo,
  );
}

const isMultiple = (strict: string, loose: string): boolean =>
  Number.isInteger(Number((Number(strict) / Number(loose)).toPrecision(12)));
const WIDER_FORMATS = new Map([
  ['int32', 'int64'],
  ['float', 'double'],
  ['uri', 'uri-reference'],
  ['iri', 'iri-reference'],
]);
const dependenciesIn = (value: Value): string[] =>
  Object.entries(asDict(value)).flatMap(([name, needed]) => textsIn(needed).map((other) => `${name} needs ${other}`));

export const RULES: readonly Rule[] = [
  rule(
    ['type'],
    typesOf,
    (wide, narrow) => !wide || (narrow?.every((type) => typeAdmits(wide, type)) ?? false),
    fromTo,
  ),
  rule(
    ['enum', 'const'],
    choicesOf,
    (wide, narrow) => !wide || (narrow !== undefined && [...narrow.keys()].every((id) => wide.has(id))),
    describeChoices,
  ),
  bound('maximum', 1, Infinity, 'exclusiveMaximum'),
  bound('minimum', -1, -Infinity, 'exclusiveMinimum'),
  ...['maxLength', 'maxItems', 'maxProperties', 'maxContains'].map((keyword) => bound(keyword, 1)),
  ...['minLength', 'minItems', 'minProperties'].map((keyword) => bound(keyword, -1, 0)),
  bound('minContains', -1, 1),
  demands('format', undefined, (strict, loose) => WIDER_FORMATS.get(strict) === loose),
  demands('multipleOf', undefined, isMultiple),
  demands('uniqueItems', (value) => (value === true ? ['true'] : [])),
  demands('dependentRequired', dependenciesIn),
  // A `$ref` is still in a view only if it cannot be followed.
  ...['pattern', 'contentEncoding', 'contentMediaType', '$ref'].map((keyword) => demands(keyword)),
];
