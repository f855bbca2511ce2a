// What `run` and `check` say of the parts that no approvals file has decided yet.

import { relative, resolve } from 'node:path';
import type { Part } from '../api-platform/parts.js';
import { fingerprintOf } from '../diff/change.js';
import type { Files } from '../io/files.js';
import type { Item, Section } from '../report/report.js';
import { shellWord } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { undecidedCount, undecidedInWords } from '../visibility/approvals/review.js';
import { reviewsOf, stagesTo } from '../visibility/stage.js';
import type { Built } from './build.js';
import { failureOf } from './staleness.js';

interface Undecided {
  /** The approvals file, as the user would type it, and as the config has it. */
  readonly name: string;
  readonly configured: string;
  readonly parts: readonly Part[];
}

export function undecidedIn(outputs: readonly Built[], folder: string, files: Files): Undecided[] {
  const reviews = [...new Set(outputs.flatMap(({ stage }) => stagesTo(stage).flatMap(reviewsOf)))];
  return Array.from(
    groupBy(reviews, ({ file }) => resolve(folder, file)),
    ([file, alike]) => ({
      name: files.nameOf(file),
      configured: relative(folder, file),
      parts: alike.flatMap((review) => review.undecided()),
    }),
  ).filter(({ parts }) => parts.length > 0);
}

function headlineOf({ name, parts }: Undecided, config: string | undefined): string {
  const words = [name, ...(config === undefined ? [] : ['--config', config])].map(shellWord);
  return `${undecidedCount(parts)} in ${name}, and not published. To decide, run \`oas-tool approve ${words.join(' ')}\`.`;
}

export const undecidedNotes = (undecided: Undecided, config: string | undefined): string[] => [
  headlineOf(undecided, config),
  ...undecidedInWords(undecided.parts).map((line) => `  ${line}`),
];

export function undecidedSection(undecided: Undecided, config: string | undefined): Section {
  const section = failureOf('part-undecided', undecided, headlineOf(undecided, config));
  const items = undecidedInWords(undecided.parts).map(
    (message): Item => ({
      ...(section.verdict as Item),
      level: 'info',
      message,
      fingerprint: fingerprintOf('part-undecided', `${undecided.configured} ${message}`),
    }),
  );
  return { ...section, items };
}
