// The words that former fingerprints hash. They are frozen: to change one would stop an entry in some config from matching.
// They share no code with `wording.ts` on purpose, so that reports can be reworded. A new kind needs no sentence here.

import { asDict, asList, isDict, isList, isNumber, textOf, type Value } from '../value/value.js';
import type { Difference } from './difference.js';
import type { Subject } from './subject.js';

const WIDTH = 60;
export const ELLIPSIS = '…';

type Side = Value | undefined;
type Sentence = (difference: Difference) => string;

function spelled(value: Side): string {
  if (value === undefined) return 'none';
  return isNumber(value) ? textOf(value) : JSON.stringify(value);
}

const excerpt = (text: string, from: number): string =>
  (from > 0 ? ELLIPSIS : '') + text.slice(from, from + WIDTH) + (text.length > from + WIDTH ? ELLIPSIS : '');

const brief = (value: Side): string => excerpt(spelled(value), 0);

/** Of long values, it shows the part where they begin to differ. */
function transition(key: string, before: Side, after: Side): string {
  const [old, current] = [spelled(before), spelled(after)];
  let same = 0;
  while (same < old.length && old[same] === current[same]) same++;
  const from = same > WIDTH * 0.75 ? same - WIDTH / 3 : 0;
  return `${key} ${excerpt(old, from)} → ${excerpt(current, from)}`;
}

/** No list stands for no limit. */
const listed = (list: Side, spell: (item: Value) => string = String): string =>
  isList(list) ? list.map(spell).join(', ') || 'none' : 'any';

const fromTo = ({ before, after }: Difference, spell: (side: Side) => string = listed): string =>
  `${spell(before)} → ${spell(after)}`;

const losesAndGains = ({ before, after }: Difference): string =>
  Object.entries({ loses: before, gains: after })
    .filter(([, values]) => asList(values).length > 0)
    .map(([verb, values]) => `${verb} ${listed(values, brief)}`)
    .join(' and ');

const keyOf = ({ keyword, aspect }: Difference): string => keyword ?? aspect;
const presence: Sentence = ({ after }) => (after === undefined ? 'removed' : 'added');
const condition: Sentence = (difference) => `${difference.aspect} ${presence(difference)}`;
const value: Sentence = (difference) => transition(keyOf(difference), difference.before, difference.after);
const list: Sentence = (difference) => `${keyOf(difference)} ${fromTo(difference)}`;

function limitOf(side: Side): string {
  const { limit, exclusive } = asDict(side);
  return brief(limit) + (exclusive ? ' (exclusive)' : '');
}
const bound: Sentence = (difference) => `${difference.aspect} ${fromTo(difference, limitOf)}`;

const carrier: Sentence = ({ before, after }) => {
  if (after === undefined) return 'removed';
  if (before === undefined) return after === 'required' ? 'added, required' : 'added';
  return after === 'list' ? 'now takes several values' : `now ${after}`;
};

const property: Sentence = ({ before, after }) => {
  if (before === undefined) return `${after} property added`;
  return after === undefined ? 'property removed' : `property became ${after}`;
};

const union: Sentence = ({ aspect, effect, before, after }) => {
  if (effect === 'undecided') return 'oneOf changed, and refuses a value that fits two of its branches';
  const branch = before ?? after;
  if (!isDict(branch)) return `${before} → ${after}`;
  return `${aspect} ${before ? 'loses' : 'gains'} ${branch.name ?? `a branch of type ${branch.type}`}`;
};

const schema: Sentence = ({ effect, keyword, after }) => {
  if (effect !== 'undecided') return after ? 'now allowed' : 'no longer allowed';
  return keyword
    ? 'patternProperties changed, and the patterns may overlap'
    : 'changed, and has too many combinations of branches to compare';
};

function requirementsOf(security: Side): string {
  const demand = ({ scheme, scopes }: Record<string, Value>): string => [scheme, ...asList(scopes)].join(' ');
  const requirement = (demands: Value): string => asList(demands).map(asDict).map(demand).join(' and ') || 'none';
  return asList(security).map(requirement).join(' or ') || 'none';
}
const loginsOf = (logins: Side): string =>
  asList(logins)
    .map((login) => asList(login).join(' '))
    .join(' or ');

const dependenciesOf = (side: Side): string => listed(side, (pair) => asList(pair).join(' needs '));

const SENTENCES: Readonly<Partial<Record<Difference['aspect'], Sentence>>> = {
  operation: presence,
  path: ({ before, after }) => transition('renamed', before, after),
  operationId: value,
  parameter: carrier,
  requestBody: carrier,
  header: carrier,
  style: ({ before, after }) => transition('style', listed(before), listed(after)),
  allowEmptyValue: value,
  allowReserved: value,
  default: value,
  mediaType: (difference) => `${listed(difference.before ?? difference.after)} ${presence(difference)}`,
  encoding: list,
  status: presence,
  security: (difference) => fromTo(difference, difference.at.subject.kind === 'scheme' ? loginsOf : requirementsOf),
  server: (difference) =>
    difference.keyword === undefined
      ? presence(difference)
      : `{${difference.keyword}} is now only ${asList(difference.after).join(' or ')}`,
  ref: (difference) => `${(isList(difference.before) ? list : value)(difference)}, which is not followed`,
  schema,
  type: list,
  enum: (difference) =>
    difference.before && difference.after
      ? `enum ${losesAndGains(difference)}`
      : `enum ${fromTo(difference, (values) => listed(values, brief))}`,
  anyOf: union,
  oneOf: union,
  discriminator: (difference) =>
    isList(difference.before) ? `discriminator ${losesAndGains(difference)}` : value(difference),
  property,
  propertyDefault: value,
  required: carrier,
  dependentRequired: (difference) => `dependentRequired ${fromTo(difference, dependenciesOf)}`,
  maximum: bound,
  minimum: bound,
  multipleOf: list,
  maxLength: bound,
  minLength: bound,
  pattern: list,
  format: list,
  contentEncoding: list,
  contentMediaType: list,
  maxItems: bound,
  minItems: bound,
  uniqueItems: list,
  contains: condition,
  maxContains: bound,
  minContains: bound,
  maxProperties: bound,
  minProperties: bound,
  not: condition,
  if: condition,
  component: ({ before, after }) => (after ? `added to ${after}` : `removed from ${before}`),
  tag: presence,
  deprecation: value,
  detail: value,
  output: presence,
};

/** A kind that came later reads as cut short, which gives it no former fingerprint. */
export const formerSentenceOf: Sentence = (difference) => SENTENCES[difference.aspect]?.(difference) ?? ELLIPSIS;

const PREFIXES: Readonly<Partial<Record<Subject['kind'], string>>> = {
  response: 'response ',
  callback: 'callback ',
  scheme: 'security scheme ',
  server: 'server ',
  tag: 'tag ',
};

const NAMELESS: Readonly<Partial<Record<Subject['kind'], string>>> = {
  document: 'document',
  pathItem: 'path',
  operation: 'operation',
  requestBody: 'request body',
  security: 'security',
};

function headOf({ kind, name, within }: Subject): string {
  if (kind === 'parameter') return `${within} parameter ${name}`.trim();
  if (kind === 'header') return `response ${within} header ${name}`;
  return NAMELESS[kind] ?? (PREFIXES[kind] ?? '') + name;
}

export const formerLabelOf = (subject: Subject): string => headOf(subject) + subject.fieldPath.join('');

export const formerListOf = (names: readonly string[]): string =>
  names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '');
