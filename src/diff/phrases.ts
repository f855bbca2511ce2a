// What a difference means, in words that need no knowledge of JSON Schema. Each phrase follows its subject, and each
// row of `kinds.ts` takes one. No fingerprint depends on them.

import { andList, orList } from '../text/lists.js';
import { count } from '../text/wording.js';
import { asDict, asList, isDict, isList, isNumber, type List, textOf, type Value } from '../value/value.js';
import type { Direction } from './classify.js';
import type { Deprecation } from './deprecation.js';
import type { Successor } from './renames/guess.js';
import * as say from './wording.js';

/** A difference, and who sends the value that it is about. */
export interface Meaning extends say.Facts {
  readonly deprecation?: Deprecation;
  readonly successor?: Successor;
  readonly stringFormats?: readonly (string | undefined)[];
  readonly direction: Direction;
}

/** The grammar and the markup of a report. Whatever comes from a document goes through `code`. */
export interface Voice {
  readonly isPlural: boolean;
  /** The form of "to be", with its space. A report that puts a colon after the subject needs none. */
  readonly is: string;
  readonly code: (text: string) => string;
}

export type Phrase = (meaning: Meaning, voice: Voice) => string;

type Side = Value | undefined;

export const verb = ({ isPlural }: Voice, stem: string): string => (isPlural ? stem : `${stem}s`);
export const has = ({ isPlural }: Voice): string => (isPlural ? 'have' : 'has');
const isSent = ({ direction }: Meaning): boolean => direction === 'request';
const isReceived = ({ direction }: Meaning): boolean => direction === 'response';

const listOf = (side: Side): List => (isList(side) || side === undefined ? asList(side) : [side]);
const codes = (list: Side, { code }: Voice): string[] => listOf(list).map((item) => code(textOf(item)));
const literal = (value: Side, { code }: Voice): string => code(isNumber(value) ? textOf(value) : JSON.stringify(value));
const literals = (list: Side, voice: Voice): string[] => asList(list).map((item) => literal(item, voice));
const insteadOf = (old: string): string => (old ? ` instead of ${old}` : '');

/** A client that sends a value is told what it takes, and one that reads it what it is. */
const nowIs = (meaning: Meaning, voice: Voice): string =>
  isSent(meaning) ? `now ${verb(voice, 'take')}` : `${voice.is}now`;

type Noun = readonly [singular: string, plural: string];

const TYPES = new Map<Side, Noun>([
  ['string', ['a string', 'strings']],
  ['integer', ['an integer', 'integers']],
  ['number', ['a number', 'numbers']],
  ['boolean', ['a boolean', 'booleans']],
  ['array', ['a list', 'lists']],
  ['object', ['an object', 'objects']],
  ['null', ['null', 'null']],
]);

const FORMATS = new Map<Side, Noun>([
  ['iri-reference', ['an IRI', 'IRIs']],
  ['iri', ['an absolute IRI', 'absolute IRIs']],
  ['uri', ['a URL', 'URLs']],
  ['uri-reference', ['an absolute or relative URL', 'absolute or relative URLs']],
  ['date', ['a date', 'dates']],
  ['date-time', ['a date with a time', 'dates with a time']],
  ['time', ['a time of day', 'times of day']],
  ['duration', ['a duration', 'durations']],
  ['email', ['an email address', 'email addresses']],
  ['uuid', ['a UUID', 'UUIDs']],
  ['ulid', ['a ULID', 'ULIDs']],
  ['binary', ['a file', 'files']],
  ['int32', ['a 32-bit integer', '32-bit integers']],
  ['int64', ['a 64-bit integer', '64-bit integers']],
]);

function nounFor(nouns: ReadonlyMap<Side, Noun>, kind: string, name: Side, { isPlural, code }: Voice): string {
  const other = `of the ${kind} ${code(textOf(name))}`;
  const [singular, plural] = nouns.get(name) ?? [`a value ${other}`, `values ${other}`];
  return isPlural ? plural : singular;
}

/** A string is called after its format, so that a relation reads as an IRI. */
function typesIn(types: Side, format: string | undefined, voice: Voice): string {
  const nounOf = (type: Value): string =>
    type === 'string' && FORMATS.has(format)
      ? nounFor(FORMATS, 'format', format, voice)
      : nounFor(TYPES, 'type', type, voice);
  return orList(asList(types).map(nounOf));
}

const without = (these: Side, those: Side): Value[] => asList(these).filter((one) => !asList(those).includes(one));

export const type: Phrase = (meaning, voice) => {
  const { before, after, stringFormats: [oldFormat, newFormat] = [] } = meaning;
  if (after === undefined) return `may now be of any type, not only ${typesIn(before, oldFormat, voice)}`;
  if (before === undefined) return `${nowIs(meaning, voice)} only ${typesIn(after, newFormat, voice)}`;
  const [lost, gained] = [without(before, after), without(after, before)];
  if (lost.length === 0)
    return `may now ${gained.join() === 'null' ? '' : 'also '}be ${typesIn(gained, newFormat, voice)}`;
  if (gained.length === 0) return `can no longer be ${typesIn(lost, oldFormat, voice)}`;
  // A null that stays is no news.
  const kept = without(['null'], [...lost, ...gained]);
  const [old, current] = [without(before, kept), without(after, kept)];
  return `${nowIs(meaning, voice)} ${typesIn(current, newFormat, voice)}${insteadOf(typesIn(old, oldFormat, voice))}`;
};

export const format: Phrase = (meaning, voice) => {
  const [old = '', current] = [meaning.before, meaning.after].map((names) =>
    andList(asList(names).map((name) => nounFor(FORMATS, 'format', name, voice))),
  );
  if (current) return `${nowIs(meaning, voice)} ${current}${insteadOf(old)}`;
  return isSent(meaning) ? `no longer ${has(voice)} to be ${old}` : `${voice.is}no longer always ${old}`;
};

export const choices: Phrase = (meaning, voice) => {
  const [lost, gained] = [meaning.before, meaning.after].map((values) => orList(literals(values, voice)));
  if (meaning.before === undefined) return `${nowIs(meaning, voice)} only ${gained}`;
  if (meaning.after === undefined) return `may now have other values than ${lost}`;
  const [loses, gains] = isSent(meaning)
    ? [`no longer ${verb(voice, 'accept')}`, `now ${lost ? '' : 'also '}${verb(voice, 'accept')}`]
    : ['can no longer be', `can now ${lost ? '' : 'also '}be`];
  return [lost && `${loses} ${lost}`, gained && `${gains} ${gained}`].filter(Boolean).join(', but ');
};

const must = (meaning: Meaning): string => (isReceived(meaning) ? 'will now always' : 'must now');
const needNot = (meaning: Meaning): string => (isReceived(meaning) ? 'will no longer always' : 'need no longer');

/** For a keyword whose values are each a demand. `words` follow "must". */
export const demand =
  (words: string): Phrase =>
  (meaning, voice) => {
    const [old = '', current] = [meaning.before, meaning.after].map((side) => andList(codes(side, voice)));
    return current ? `${must(meaning)} ${words} ${current}${insteadOf(old)}` : `${needNot(meaning)} ${words} ${old}`;
  };

const LIMITS = {
  max: { inclusive: 'at most', exclusive: 'less than', relaxed: 'up to' },
  min: { inclusive: 'at least', exclusive: 'more than', relaxed: 'as little as' },
};

/** `unit` is what the keyword counts. A number's own limit has none. */
export const bound =
  (end: keyof typeof LIMITS, unit?: string): Phrase =>
  (meaning, voice) => {
    const relationOf = (side: Side): string => LIMITS[end][asDict(side).exclusive ? 'exclusive' : 'inclusive'];
    const amountOf = (side: Side): string => textOf(asDict(side).limit);
    const limitOf = (side: Side, relation = relationOf(side)): string =>
      `${relation} ${unit ? count(Number(amountOf(side)), unit) : amountOf(side)}`;
    const { before, after, effect } = meaning;
    if (after === undefined) return `${voice.is}no longer limited to ${limitOf(before)}`;
    const old = relationOf(before) === relationOf(after) ? amountOf(before) : limitOf(before);
    const isRelaxed = effect === 'widened';
    const current = isRelaxed && !asDict(after).exclusive ? limitOf(after, LIMITS[end].relaxed) : limitOf(after);
    return `${isRelaxed ? 'may now' : must(meaning)} ${unit ? 'have' : 'be'} ${current}${before === undefined ? '' : insteadOf(old)}`;
  };

export const uniqueness: Phrase = ({ effect }) =>
  `${effect === 'widened' ? 'may now' : 'can no longer'} have duplicates`;

export const emptiness: Phrase = ({ after }) => `${after ? 'may now' : 'can no longer'} be empty`;

export const reservedCharacters: Phrase = ({ after }) =>
  `${after ? 'need no longer' : 'must now'} have reserved characters percent-encoded`;

export const defaultValue: Phrase = ({ before, after }, voice) =>
  `now ${verb(voice, 'default')} to ${literal(after, voice)}${insteadOf(literal(before, voice))}`;

const STYLES = new Map([
  ['form', 'with commas between values'],
  ['form,exploded', 'once for each value'],
  ['spaceDelimited', 'with spaces between values'],
  ['pipeDelimited', 'with pipes between values'],
]);

export const style: Phrase = ({ before, after }, voice) => {
  const wordsFor = (side: Side): string => STYLES.get(asList(side).join()) ?? `as ${codes(side, voice).join(', ')}`;
  return `${voice.is}now written ${wordsFor(after)}${insteadOf(wordsFor(before))}`;
};

export const encoding: Phrase = ({ before, after }, voice) =>
  `${voice.is}now sent as ${orList(codes(after, voice))}${insteadOf(orList(codes(before, voice)))}`;

export const union: Phrase = ({ effect, before, after }, voice) => {
  if (effect === 'undecided') return `${has(voice)} other alternatives, of which a value must fit exactly one`;
  const branch = before ?? after;
  if (!isDict(branch))
    return after === 'oneOf' ? 'must now fit exactly one alternative' : 'may now fit several alternatives';
  const kind = branch.name ? voice.code(textOf(branch.name)) : nounFor(TYPES, 'type', branch.type, voice);
  return `${before ? 'can no longer' : 'may now also'} be ${kind}`;
};

export const discriminator: Phrase = ({ before, after }, voice) => {
  if (!isList(before))
    return `${voice.is}now told apart by ${voice.code(textOf(after))}${insteadOf(voice.code(textOf(before)))}`;
  const [lost, gained] = [before, after].map((values) => orList(literals(values, voice)));
  const parts = [lost && `can no longer be of the kind ${lost}`, gained && `can now be of the kind ${gained}`];
  return parts.filter(Boolean).join(', but ');
};

export const dependencies: Phrase = ({ before, after }, voice) => {
  const pairsIn = (side: Side): string[] =>
    asList(side).map((pair) => codes(pair, voice).reverse().join(' along with '));
  const [old, current] = [pairsIn(before), pairsIn(after)];
  const parts = Object.entries({ now: without(current, old), 'no longer': without(old, current) });
  return parts
    .flatMap(([when, pairs]) =>
      pairs.length > 0 ? `${when} ${verb(voice, 'need')} ${andList(pairs.map(String))}` : [],
    )
    .join(', but ');
};

export const condition: Phrase = ({ aspect, after }, { code }) =>
  `${after ? 'must now meet a further' : 'need no longer meet a'} condition (${code(aspect)})`;

export const schema: Phrase = ({ effect, after }, voice) =>
  effect === 'undecided'
    ? `${has(voice)} other rules for valid values`
    : `${voice.is}${after ? 'now' : 'no longer'} allowed`;

export const reference: Phrase = ({ after }, voice) =>
  `${voice.is}now described ${listOf(after).length > 0 ? `by ${andList(codes(after, voice))}` : 'in this document'}`;

export const necessity: Phrase = (meaning, voice) => {
  const isRequired = meaning.after === 'required';
  if (isReceived(meaning)) return isRequired ? `${voice.is}now always present` : 'may now be absent';
  return `${voice.is}now ${isRequired ? 'required' : 'optional'}`;
};

/** For a field, a parameter or a header. */
export const presence: Phrase = (meaning, voice) => {
  const { before, after, successor } = meaning;
  if (successor)
    return `${voice.is}${successor.isCertain ? 'renamed to' : 'replaced by'} ${voice.code(successor.name)}`;
  if (before === undefined)
    return `${voice.is}new${after === 'required' && !isReceived(meaning) ? ' and required' : ''}`;
  if (after === 'list') return `now ${verb(voice, 'take')} several values`;
  if (after === 'required' || after === 'optional') return necessity(meaning, voice);
  if (isSent(meaning)) return 'can no longer be used';
  return isReceived(meaning) ? `${voice.is}no longer included` : `no longer ${verb(voice, 'exist')}`;
};

export const deprecation: Phrase = ({ after, deprecation }, voice) => {
  if (after !== true) return `${voice.is}no longer deprecated`;
  const sunset = deprecation?.sunset;
  return `${voice.is}deprecated${sunset === undefined ? '' : ` (to be removed on ${voice.code(sunset)})`}`;
};

const LOGINS = new Map<string, (details: readonly string[], voice: Voice) => string>([
  [
    'http',
    ([scheme = ''], { code }) =>
      scheme.toLowerCase() === 'bearer' ? 'a bearer token' : `HTTP ${code(scheme)} authentication`,
  ],
  ['apiKey', ([place, name = ''], { code }) => `a key in the ${KEY_PLACES.get(place) ?? 'header'} ${code(name)}`],
  ['mutualTLS', () => 'a client certificate'],
  ['openIdConnect', ([url = ''], { code }) => `an OpenID Connect token from ${code(url)}`],
]);
const KEY_PLACES = new Map<Side, string>([
  ['query', 'query parameter'],
  ['cookie', 'cookie'],
]);

/** Any other kind of login is an OAuth flow with its URLs, or a scheme that the document does not define. */
function loginIn(login: Value, voice: Voice): string {
  const [kind = '', ...details] = asList(login).map(textOf);
  const known = LOGINS.get(kind)?.(details, voice);
  if (known) return known;
  if (details.length === 0) return `${voice.code(kind)} authentication`;
  return `an OAuth token (${voice.code(kind)} flow at ${andList(details.map(voice.code))})`;
}

function credentialsIn(requirement: Value, voice: Voice): string {
  const demands = asList(requirement).map((demand) => {
    const { logins, scopes } = asDict(demand);
    const names = codes(scopes, voice);
    const scoped = names.length > 0 ? ` with the scope${names.length > 1 ? 's' : ''} ${andList(names)}` : '';
    return orList(asList(logins).map((login) => loginIn(login, voice))) + scoped;
  });
  return andList(demands);
}

export const security: Phrase = ({ at, before, after }, voice) => {
  const describe = at.subject.kind === 'scheme' ? loginIn : credentialsIn;
  const [old = '', current] = [before, after].map((side) => {
    const ways = asList(side).map((way) => describe(way, voice));
    return ways.includes('') ? '' : orList(ways);
  });
  const requires = verb(voice, 'require');
  return current ? `now ${requires} ${current}${insteadOf(old)}` : `no longer ${requires} authentication`;
};

export const server: Phrase = ({ at, keyword, after }, voice) => {
  const url = voice.code(at.subject.name);
  if (keyword === undefined) return `${voice.is}${after ? 'now' : 'no longer'} served at ${url}`;
  return `${voice.is}now served at ${url} only where ${voice.code(keyword)} is ${orList(codes(after, voice))}`;
};

// The rest is for the reports that programmers read.

/** Only a client that sends a property cares whether it may leave it out. */
export const property: Phrase = (meaning) => {
  if (meaning.before !== undefined) return say.property(meaning);
  return isReceived(meaning) || meaning.direction === 'none' ? 'property added' : say.property(meaning);
};

export const deprecated: Phrase = ({ after }) => (after === true ? 'now deprecated' : 'no longer deprecated');

/** A long text would not fit a line, and a piece of it tells little. */
export const detail: Phrase = (meaning, voice) => {
  const { keyword = '', before, after } = meaning;
  if (after === undefined) return `${keyword} removed`;
  if (before === undefined) return `${keyword} ${say.isBrief(after) ? `set to ${literal(after, voice)}` : 'added'}`;
  return say.isBrief(before) && say.isBrief(after) ? say.value(meaning) : `${keyword} changed`;
};
