// One row for each kind of difference. Its ids and its words in each report all come from that row.

import { type Effect, idOf } from './classify.js';
import * as tell from './phrases.js';
import * as say from './wording.js';

export type Heading = 'Added' | 'Changed' | 'Deprecated' | 'Removed';

interface Kind {
  /** Each gives an id, such as `max-length-narrowed`. */
  readonly effects: readonly Effect[];
  /** For the JSON report. */
  readonly sentence: say.Sentence;
  /** For people. Without one, the sentence is plain enough. */
  readonly phrase?: tell.Phrase;
  /** For the text and Markdown reports, where programmers are better served by other words than the phrase. */
  readonly brief?: tell.Phrase;
  /** Without one, it is a change. */
  readonly heading?: (difference: say.Facts) => Heading;
}

const ORDERED = ['narrowed', 'widened'] as const;
const ANY = [...ORDERED, 'changed'] as const;
const PRESENCE = ['added', 'removed'] as const;

/** For the parts of an API, which come and go. */
function byPresence({ keyword, before, after }: say.Facts): Heading {
  if (keyword !== undefined) return 'Changed';
  if (before === undefined) return 'Added';
  return after === undefined ? 'Removed' : 'Changed';
}

const byDeprecation = ({ after }: say.Facts): Heading => (after === true ? 'Deprecated' : 'Changed');

const CARRIER = {
  effects: [...PRESENCE, ...ORDERED],
  sentence: say.carrier,
  phrase: tell.presence,
  brief: say.carrier,
  heading: byPresence,
} as const;

const bound = (end: 'min' | 'max', unit?: string) =>
  ({ effects: ORDERED, sentence: say.bound, phrase: tell.bound(end, unit) }) as const;

const demand = (words: string) => ({ effects: ANY, sentence: say.list, phrase: tell.demand(words) }) as const;

const CONDITION = { effects: ORDERED, sentence: say.condition, phrase: tell.condition } as const;
const DEFAULT = { effects: ['changed'], sentence: say.value, phrase: tell.defaultValue } as const;

const KINDS = {
  operation: { effects: PRESENCE, sentence: say.presence, heading: byPresence },
  path: { effects: ['edited'], sentence: say.renaming },
  operationId: { effects: ['renamed'], sentence: say.value },
  parameter: CARRIER,
  requestBody: CARRIER,
  header: CARRIER,
  style: { effects: ['changed'], sentence: say.style, phrase: tell.style },
  allowEmptyValue: {
    effects: [...ORDERED, 'edited'],
    sentence: say.value,
    phrase: tell.emptiness,
  },
  allowReserved: { effects: [...ORDERED, 'edited'], sentence: say.value, phrase: tell.reservedCharacters },
  default: DEFAULT,
  mediaType: { effects: PRESENCE, sentence: say.mediaTypes, heading: byPresence },
  encoding: { effects: ANY, sentence: say.list, phrase: tell.encoding },
  status: { effects: ['removed', 'announced', ...ORDERED], sentence: say.presence, heading: byPresence },
  security: { effects: ANY, sentence: say.security, phrase: tell.security },
  server: { effects: PRESENCE, sentence: say.server, phrase: tell.server, brief: say.server, heading: byPresence },
  ref: { effects: ['undecided'], sentence: say.reference, phrase: tell.reference, brief: say.reference },
  schema: { effects: [...ORDERED, 'undecided'], sentence: say.schema, phrase: tell.schema, brief: say.schema },
  type: { effects: ANY, sentence: say.list, phrase: tell.type },
  enum: { effects: ANY, sentence: say.choices, phrase: tell.choices },
  anyOf: { effects: ORDERED, sentence: say.union, phrase: tell.union },
  oneOf: { effects: [...ORDERED, 'undecided'], sentence: say.union, phrase: tell.union },
  discriminator: { effects: ANY, sentence: say.discriminator, phrase: tell.discriminator, brief: say.discriminator },
  property: {
    effects: [...PRESENCE, 'dropped', ...ANY],
    sentence: say.property,
    phrase: tell.presence,
    brief: tell.property,
    heading: byPresence,
  },
  propertyDefault: DEFAULT,
  required: { effects: ORDERED, sentence: say.carrier, phrase: tell.necessity },
  dependentRequired: { effects: ANY, sentence: say.dependencies, phrase: tell.dependencies },
  maximum: bound('max'),
  minimum: bound('min'),
  multipleOf: demand('be a multiple of'),
  maxLength: bound('max', 'character'),
  minLength: bound('min', 'character'),
  pattern: demand('match the pattern'),
  format: { effects: ANY, sentence: say.list, phrase: tell.format },
  contentEncoding: demand('be encoded in'),
  contentMediaType: demand('have content of the type'),
  maxItems: bound('max', 'item'),
  minItems: bound('min', 'item'),
  uniqueItems: { effects: ORDERED, sentence: say.list, phrase: tell.uniqueness },
  contains: CONDITION,
  maxContains: bound('max', 'matching item'),
  minContains: bound('min', 'matching item'),
  maxProperties: bound('max', 'key'),
  minProperties: bound('min', 'key'),
  not: CONDITION,
  if: CONDITION,
  component: { effects: PRESENCE, sentence: say.component },
  tag: { effects: PRESENCE, sentence: say.presence },
  deprecation: {
    effects: ['edited'],
    sentence: say.value,
    phrase: tell.deprecation,
    brief: tell.deprecated,
    heading: byDeprecation,
  },
  detail: { effects: ['edited'], sentence: say.value, brief: tell.detail },
  output: { effects: ['removed'], sentence: say.presence },
} as const satisfies Record<string, Kind>;

export type Aspect = keyof typeof KINDS;

type KnownFacts = say.Facts & { readonly aspect: Aspect };

export type KnownMeaning = tell.Meaning & KnownFacts;

const kindOf = ({ aspect }: KnownFacts): Kind => KINDS[aspect];

export const sentenceOf = (difference: KnownFacts): string => KINDS[difference.aspect].sentence(difference);

/** What a changelog says after the subject. */
export function phraseOf(meaning: KnownMeaning, voice: tell.Voice): string {
  const { phrase, sentence } = kindOf(meaning);
  return phrase ? phrase(meaning, voice) : voice.code(sentence(meaning));
}

const AFTER_A_COLON: tell.Voice = { isPlural: false, is: '', code: (text) => text };

/** What the text and Markdown reports say after the subject. */
export function predicateOf(meaning: KnownMeaning): string {
  const { brief, phrase, sentence } = kindOf(meaning);
  return (brief ?? phrase ?? sentence)(meaning, AFTER_A_COLON);
}

export const headingOf = (difference: KnownFacts): Heading => kindOf(difference).heading?.(difference) ?? 'Changed';

export const changeIds = (): string[] =>
  Object.entries(KINDS).flatMap(([aspect, { effects }]) => effects.map((effect) => idOf(aspect, effect)));
