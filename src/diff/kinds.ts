// One row for each kind of difference. Its ids, its sentence and its heading in a changelog all come from that row.

import { type Effect, idOf } from './classify.js';
import * as say from './wording.js';

export type Heading = 'Added' | 'Changed' | 'Deprecated' | 'Removed';

interface Kind {
  /** Each gives an id, such as `max-length-narrowed`. */
  readonly effects: readonly Effect[];
  readonly sentence: say.Sentence;
  readonly plain?: say.PlainSentence;
  readonly heading: (difference: say.Facts) => Heading;
}

const ORDERED = ['narrowed', 'widened'] as const;
const ANY = [...ORDERED, 'changed'] as const;
const PRESENCE = ['added', 'removed'] as const;

const changed = (): Heading => 'Changed';

/** For the parts of an API, which come and go. */
function byPresence({ keyword, before, after }: say.Facts): Heading {
  if (keyword !== undefined) return 'Changed';
  if (before === undefined) return 'Added';
  return after === undefined ? 'Removed' : 'Changed';
}

const byDeprecation = ({ after }: say.Facts): Heading => (after === true ? 'Deprecated' : 'Changed');

const KINDS = {
  operation: { effects: PRESENCE, sentence: say.presence, heading: byPresence },
  path: { effects: ['edited'], sentence: say.renaming, heading: changed },
  operationId: { effects: ['renamed'], sentence: say.value, heading: changed },
  parameter: { effects: [...PRESENCE, ...ORDERED], sentence: say.carrier, heading: byPresence },
  requestBody: { effects: [...PRESENCE, ...ORDERED], sentence: say.carrier, heading: byPresence },
  header: { effects: [...PRESENCE, ...ORDERED], sentence: say.carrier, heading: byPresence },
  style: { effects: ['changed'], sentence: say.style, heading: changed },
  allowEmptyValue: {
    effects: [...ORDERED, 'edited'],
    sentence: say.value,
    plain: say.plainEmptiness,
    heading: changed,
  },
  allowReserved: { effects: [...ORDERED, 'edited'], sentence: say.value, heading: changed },
  default: { effects: ['changed'], sentence: say.value, heading: changed },
  mediaType: { effects: PRESENCE, sentence: say.mediaTypes, heading: byPresence },
  encoding: { effects: ANY, sentence: say.list, heading: changed },
  status: { effects: ['removed', 'announced', ...ORDERED], sentence: say.presence, heading: byPresence },
  security: { effects: ANY, sentence: say.security, heading: changed },
  server: { effects: PRESENCE, sentence: say.server, heading: byPresence },
  ref: { effects: ['undecided'], sentence: say.reference, heading: changed },
  schema: { effects: [...ORDERED, 'undecided'], sentence: say.schema, heading: changed },
  type: { effects: ANY, sentence: say.list, plain: say.plainType, heading: changed },
  enum: { effects: ANY, sentence: say.choices, heading: changed },
  anyOf: { effects: ORDERED, sentence: say.union, heading: changed },
  oneOf: { effects: [...ORDERED, 'undecided'], sentence: say.union, heading: changed },
  discriminator: { effects: ANY, sentence: say.discriminator, heading: changed },
  property: { effects: [...PRESENCE, 'dropped', ...ANY], sentence: say.property, heading: byPresence },
  propertyDefault: { effects: ['changed'], sentence: say.value, heading: changed },
  required: { effects: ORDERED, sentence: say.carrier, heading: changed },
  dependentRequired: { effects: ANY, sentence: say.dependencies, heading: changed },
  maximum: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  minimum: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  multipleOf: { effects: ANY, sentence: say.list, heading: changed },
  maxLength: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  minLength: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  pattern: { effects: ANY, sentence: say.list, heading: changed },
  format: { effects: ANY, sentence: say.list, heading: changed },
  contentEncoding: { effects: ANY, sentence: say.list, heading: changed },
  contentMediaType: { effects: ANY, sentence: say.list, heading: changed },
  maxItems: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  minItems: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  uniqueItems: { effects: ORDERED, sentence: say.list, heading: changed },
  contains: { effects: ORDERED, sentence: say.condition, heading: changed },
  maxContains: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  minContains: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  maxProperties: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  minProperties: { effects: ORDERED, sentence: say.bound, plain: say.plainBound, heading: changed },
  not: { effects: ORDERED, sentence: say.condition, heading: changed },
  if: { effects: ORDERED, sentence: say.condition, heading: changed },
  component: { effects: PRESENCE, sentence: say.component, heading: changed },
  tag: { effects: PRESENCE, sentence: say.presence, heading: changed },
  deprecation: { effects: ['edited'], sentence: say.value, heading: byDeprecation },
  detail: { effects: ['edited'], sentence: say.value, heading: changed },
  output: { effects: ['removed'], sentence: say.presence, heading: changed },
} as const satisfies Record<string, Kind>;

export type Aspect = keyof typeof KINDS;

type KnownFacts = say.Facts & { readonly aspect: Aspect };

export const sentenceOf = (difference: KnownFacts): string => KINDS[difference.aspect].sentence(difference);

/** The sentence for the API's consumers. */
export function plainSentenceOf(difference: KnownFacts): string {
  const kind: Kind = KINDS[difference.aspect];
  return kind.plain?.(difference) ?? kind.sentence(difference);
}

export const headingOf = (difference: KnownFacts): Heading => KINDS[difference.aspect].heading(difference);

export const changeIds = (): string[] =>
  Object.entries(KINDS).flatMap(([aspect, { effects }]) => effects.map((effect) => idOf(aspect, effect)));
