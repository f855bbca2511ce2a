// The words that former fingerprints hash. Configs hold those hashes, so these words must never change.
// They are the reports' own words until someone rewords one, which fails `test/diff/former-wording.test.ts`.
//
// When that test fails, do not update its rows. Copy the code of the old words into the table below, under each kind
// that fails, with any helper that you changed. The reports then have the new words, and the fingerprints the old ones.

import { someOf } from '../text/wording.js';
import type { Difference } from './difference.js';
import { type Aspect, sentenceOf } from './kinds.js';
import { labelOf, type Subject } from './subject.js';
import type { Sentence } from './wording.js';

/** The old sentence of each kind of difference that was reworded in `wording.ts` or `kinds.ts`. */
const FROZEN_SENTENCES: { readonly [Kind in Aspect]?: Sentence } = {};

/** The old label, with its field path, of each kind of subject that was reworded in `subject.ts`. */
const FROZEN_LABELS: { readonly [Kind in Subject['kind']]?: typeof labelOf } = {};

/** It ends a former sentence that was cut short, whatever the reports use. */
export const ELLIPSIS = '…';

export const formerSentenceOf = (difference: Difference): string =>
  (FROZEN_SENTENCES[difference.aspect] ?? sentenceOf)(difference);

export const formerLabelOf = (subject: Subject): string => (FROZEN_LABELS[subject.kind] ?? labelOf)(subject);

/** If `someOf` is reworded, its old code goes here. */
export const formerListOf = (names: readonly string[]): string => someOf(names);
