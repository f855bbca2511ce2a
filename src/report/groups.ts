// The order in which the text and the Markdown report list findings.

import { compareTexts } from '../text/identifiers.js';
import { groupBy } from '../value/group-by.js';
import type { Item } from './report.js';

const HEADINGS = {
  breaking: 'Breaking changes',
  warning: 'Warnings',
  accepted: 'Accepted changes',
  info: 'Other changes',
};

export interface Group {
  /** Empty for items that are no changes. */
  readonly heading: string;
  readonly rank: number;
  /** In the order of the resources. */
  readonly items: readonly Item[];
}

/** Fewer findings than this read better one by one. */
const MANY = 3;

/** With one entry for the many findings of a kind that `repair` fixes. */
function condensed(items: readonly Item[]): Item[] {
  const kinds = groupBy(items, (item) => (item.repairable ? item.kind : item));
  return [...kinds.values()].flatMap((alike) =>
    alike.length < MANY ? alike : [{ ...(alike[0] as Item), repeats: alike.length - 1 }],
  );
}

/** The items as a reviewer reads them: the worst first, and those of one resource together. */
export function groupsOf(items: readonly Item[]): Group[] {
  const byResource = ({ resource: a = '' }: Item, { resource: b = '' }: Item): number => compareTexts(a, b);
  return Object.entries(HEADINGS)
    .map(([key, heading], rank) => {
      const members = condensed(items)
        .filter(({ level, isAccepted }) => (isAccepted ? 'accepted' : level) === key)
        .sort(byResource);
      return {
        heading: members[0]?.resource === undefined ? '' : `${heading} (${members.length})`,
        rank,
        items: members,
      };
    })
    .filter((group) => group.items.length > 0);
}
