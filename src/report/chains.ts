import { type Chain, referrerOf } from '../openapi/references/chains.js';
import { someOf } from '../text/wording.js';
import { printable } from './escape.js';

export function renderChains(schema: string, chains: readonly Chain[]): string {
  const title =
    chains.length === 0
      ? `No operation uses ${schema}. \`prune\` and \`split\` remove it.`
      : `Uses of ${schema}: ${chains.length}`;
  return [title, ...chains.map(({ from, steps }) => `  - ${from}${steps.length > 0 ? `: ${steps.join(' → ')}` : ''}`)]
    .map((line) => `${printable(line)}\n`)
    .join('');
}

/** What became of a class, a field or an operation in one output. */
export interface Whereabouts {
  readonly files: readonly string[];
  readonly isPresent: boolean;
  /** The operations through which it is there. */
  readonly chains: readonly Chain[];
  /** The names of steps. */
  readonly addedBy?: string;
  readonly removedBy?: string;
  readonly reason?: string;
  /** The files that are not what the config builds today, and so may show something else. */
  readonly stale?: readonly string[];
}

function verdictOf({ isPresent, chains, addedBy, removedBy, reason }: Whereabouts): string {
  if (removedBy) return `not there. ${removedBy} removed it${reason ? `, because ${reason}` : ''}.`;
  if (!isPresent) return 'not there, and none of its steps adds it.';
  const there = addedBy ? `there since the step ${addedBy}` : 'there';
  if (chains.length === 0) return `${there}, but no operation uses it.`;
  const referrers = chains.map(referrerOf);
  const through = referrers.every((name) => name !== undefined)
    ? `, through ${someOf([...new Set(referrers)], 3)}`
    : '';
  return `${there}, in ${someOf(chains.map(({ from }) => from))}${through}.`;
}

export const renderWhereabouts = (whereabouts: Whereabouts): string =>
  `${printable(`${whereabouts.files.join(', ')}: ${verdictOf(whereabouts)}`)}\n`;
