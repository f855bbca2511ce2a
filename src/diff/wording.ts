// The sentences of the JSON report, from which each row of `kinds.ts` takes one. Scripts read them and former
// fingerprints hash them, so read the head of `former-wording.ts` before you reword one.

import { asDict, asList, isDict, isList, isNumber, textOf, type Value } from '../value/value.js';
import type { Effect } from './classify.js';
import type { Subject } from './subject.js';

const WIDTH = 60;
const ELLIPSIS = '…';

type Side = Value | undefined;

/** As much of a difference as its words depend on. */
export interface Facts {
  readonly aspect: string;
  readonly effect: Effect;
  readonly at: { readonly subject: Subject };
  readonly keyword?: string;
  readonly before?: Value;
  readonly after?: Value;
}

export type Sentence = (difference: Facts) => string;

function spelled(value: Side): string {
  if (value === undefined) return 'none';
  return isNumber(value) ? textOf(value) : JSON.stringify(value);
}

const excerpt = (text: string, from: number): string =>
  (from > 0 ? ELLIPSIS : '') + text.slice(from, from + WIDTH) + (text.length > from + WIDTH ? ELLIPSIS : '');

export const isBrief = (value: Side): boolean => spelled(value).length <= WIDTH;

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

const fromTo = ({ before, after }: Facts, spell: (side: Side) => string = listed): string =>
  `${spell(before)} → ${spell(after)}`;

const losesAndGains = ({ before, after }: Facts): string =>
  Object.entries({ loses: before, gains: after })
    .filter(([, values]) => asList(values).length > 0)
    .map(([verb, values]) => `${verb} ${listed(values, brief)}`)
    .join(' and ');

const keyOf = ({ keyword, aspect }: Facts): string => keyword ?? aspect;
export const presence: Sentence = ({ after }) => (after === undefined ? 'removed' : 'added');
export const condition: Sentence = (difference) => `${difference.aspect} ${presence(difference)}`;
export const value: Sentence = (difference) => transition(keyOf(difference), difference.before, difference.after);
export const list: Sentence = (difference) => `${keyOf(difference)} ${fromTo(difference)}`;

function limitOf(side: Side): string {
  const { limit, exclusive } = asDict(side);
  return brief(limit) + (exclusive ? ' (exclusive)' : '');
}
export const bound: Sentence = (difference) => `${difference.aspect} ${fromTo(difference, limitOf)}`;

export const carrier: Sentence = ({ before, after }) => {
  if (after === undefined) return 'removed';
  if (before === undefined) return after === 'required' ? 'added, required' : 'added';
  return after === 'list' ? 'now takes several values' : `now ${after}`;
};

export const property: Sentence = ({ before, after }) => {
  if (before === undefined) return `${after} property added`;
  return after === undefined ? 'property removed' : `property became ${after}`;
};

export const union: Sentence = ({ aspect, effect, before, after }) => {
  if (effect === 'undecided') return 'oneOf changed, and refuses a value that fits two of its branches';
  const branch = before ?? after;
  if (!isDict(branch)) return `${before} → ${after}`;
  return `${aspect} ${before ? 'loses' : 'gains'} ${branch.name ?? `a branch of type ${branch.type}`}`;
};

export const schema: Sentence = ({ effect, keyword, after }) => {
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

export const renaming: Sentence = ({ before, after }) => transition('renamed', before, after);

export const style: Sentence = ({ before, after }) => transition('style', listed(before), listed(after));

export const mediaTypes: Sentence = (difference) =>
  `${listed(difference.before ?? difference.after)} ${presence(difference)}`;

export const security: Sentence = (difference) =>
  fromTo(difference, difference.at.subject.kind === 'scheme' ? loginsOf : requirementsOf);

export const server: Sentence = (difference) =>
  difference.keyword === undefined
    ? presence(difference)
    : `{${difference.keyword}} is now only ${asList(difference.after).join(' or ')}`;

export const reference: Sentence = (difference) =>
  `${(isList(difference.before) ? list : value)(difference)}, which is not followed`;

export const choices: Sentence = (difference) =>
  difference.before && difference.after
    ? `enum ${losesAndGains(difference)}`
    : `enum ${fromTo(difference, (values) => listed(values, brief))}`;

export const discriminator: Sentence = (difference) =>
  isList(difference.before) ? `discriminator ${losesAndGains(difference)}` : value(difference);

export const dependencies: Sentence = (difference) => `dependentRequired ${fromTo(difference, dependenciesOf)}`;

export const component: Sentence = ({ before, after }) => (after ? `added to ${after}` : `removed from ${before}`);
