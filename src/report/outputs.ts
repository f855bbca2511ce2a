// A check has sections for each file. People think in outputs, of which a page is only another rendering.

import { shellWord, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { Section } from './report.js';

/** What a section says of an output, apart from the name of its file. */
function contentOf(section: Section): unknown {
  const { outputName, topic, staleness, items, published = [] } = section;
  if (outputName === undefined) return section;
  return JSON.stringify([outputName, topic, staleness, items.map(({ fingerprint }) => fingerprint), published]);
}

/** Without the sections that say of one rendering what an earlier one says of another. */
const oncePerOutput = (sections: readonly Section[]): Section[] =>
  Array.from(groupBy(sections, contentOf).values(), ([first]) => first as Section);

const isStale = ({ staleness }: Section): boolean => staleness !== undefined;
const listsChanges = ({ verdict, items }: Section): boolean => !verdict && items.some(({ outline }) => outline);

interface SortedOut {
  /** Every stale file. */
  readonly stale: readonly Section[];
  /** Where the changes to the API are told, once for each output. */
  readonly withChanges: readonly Section[];
  /** Such as validation errors, which are printed as they are. */
  readonly others: readonly Section[];
}

/** A comparison with a revision tells all that has changed, so the changes in stale files then add nothing. */
export function sortedOut(sections: readonly Section[]): SortedOut {
  const distinct = oncePerOutput(sections);
  const compared = distinct.filter((section) => section.topic === 'comparison' || listsChanges(section));
  return {
    stale: sections.filter(isStale),
    withChanges: compared.length > 0 ? compared : distinct.filter(isStale),
    others: distinct.filter((section) => !isStale(section) && !compared.includes(section)),
  };
}

/** For a report by file that is to say nothing twice. */
export function withChangesOnce(sections: readonly Section[]): Section[] {
  const { withChanges } = sortedOut(sections);
  return oncePerOutput(sections).map((section) =>
    isStale(section) && !withChanges.includes(section) ? { ...section, items: [], published: [] } : section,
  );
}

/** One sentence for each way in which outputs are stale. */
export function staleSentences(stale: readonly Section[]): string[] {
  const firsts = Array.from(
    groupBy(stale, ({ outputName, staleness }) => `${outputName}\0${staleness}`).values(),
    ([first]) => first as Section,
  );
  return Array.from(
    groupBy(firsts, ({ staleness }) => staleness),
    ([staleness, alike]) => {
      const names = alike.map(({ name = '' }) => name);
      return `${someOf(names)} ${names.length > 1 ? 'are' : 'is'} ${staleness}.`;
    },
  );
}

/** One line that applies the fixes of these sections in their order, and then stages what they have changed. */
export function commandFor(sections: readonly Section[]): string {
  const fixes = sections.flatMap(({ fix }) => fix ?? []);
  const files = new Set(fixes.flatMap(({ toStage }) => toStage ?? []));
  const staging = files.size > 0 ? [`git add -- ${Array.from(files, shellWord).join(' ')}`] : [];
  return [...new Set(fixes.map(({ command }) => command)), ...staging].join(' && ');
}
