// What `run` and `check` say of the parts that no approvals file has decided yet.

import { relative, resolve } from 'node:path';
import type { Part } from '../api-platform/parts.js';
import { fingerprintOf } from '../diff/change.js';
import type { Files } from '../io/files.js';
import type { Item, Section } from '../report/report.js';
import { shellWord, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { type Review, undecidedCount, undecidedInWords } from '../visibility/approvals/review.js';
import { reviewsOf, stagesTo } from '../visibility/stage.js';
import type { Built } from './build.js';
import { failureOf } from './staleness.js';

interface Undecided {
  /** The approvals file, as the user would type it, and as the config has it. */
  readonly name: string;
  readonly configured: string;
  readonly parts: readonly Part[];
  readonly reviews: readonly Review[];
}

/** One entry for each approvals file of these outputs. */
export function undecidedIn(outputs: readonly Built[], folder: string, files: Files): Undecided[] {
  const reviews = [...new Set(outputs.flatMap(({ stage }) => stagesTo(stage).flatMap(reviewsOf)))];
  return Array.from(
    groupBy(reviews, ({ file }) => resolve(folder, file)),
    ([file, alike]) => ({
      name: files.nameOf(file),
      configured: relative(folder, file),
      parts: alike.flatMap((review) => review.undecided()),
      reviews: alike,
    }),
  );
}

function commandFor({ name }: Undecided, config: string | undefined): string {
  const words = [name, ...(config === undefined ? [] : ['--config', config])].map(shellWord);
  return `\`oas-tool approve ${words.join(' ')}\``;
}

const headlineOf = (undecided: Undecided, config: string | undefined): string =>
  `${undecidedCount(undecided.parts)} in ${undecided.name}, and not published. To decide, run ${commandFor(undecided, config)}.`;

export function undecidedNotes(undecided: Undecided, config: string | undefined): string[] {
  const { name, parts, reviews } = undecided;
  if (parts.length > 0) return [headlineOf(undecided, config), ...undecidedInWords(parts).map((line) => `  ${line}`)];
  const gone = reviews.map((review) => review.gone()).reduce((a, b) => a.filter((other) => b.includes(other)));
  if (gone.length === 0) return [];
  return [
    `${name} names what the API does not have: ${someOf(gone, 3)}. Correct the spelling, or drop those lines with ${commandFor(undecided, config)}.`,
  ];
}

/** A failure, unless all is decided. */
export function undecidedSections(undecided: Undecided, config: string | undefined): Section[] {
  if (undecided.parts.length === 0) return [];
  const section = failureOf('part-undecided', undecided, headlineOf(undecided, config));
  const items = undecidedInWords(undecided.parts).map(
    (message): Item => ({
      ...(section.verdict as Item),
      level: 'info',
      message,
      fingerprint: fingerprintOf('part-undecided', `${undecided.configured} ${message}`),
    }),
  );
  return [{ ...section, items }];
}
