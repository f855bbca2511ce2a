// What a repair could not be sure of. Every step that repairs tells the user of it.

import type { StepContext } from '../../pipeline/context.js';
import { someOf } from '../../text/wording.js';
import { groupBy } from '../../value/group-by.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import type { Leak } from '../../visibility/stage.js';

export interface Doubt {
  /**
   * - `guess`: the fix may not be what was meant.
   * - `invented-url`: the fix gives a path that the server probably does not have.
   * - `unread-operations`: they stand where no step and no client finds them.
   */
  readonly kind: 'guess' | 'invented-url' | 'unread-operations';
  readonly path: Path;
  /** A guess is a sentence without its full stop. The others follow their place in a sentence. */
  readonly text: string;
}

const ofKind = (doubts: readonly Doubt[], kind: Doubt['kind']): Doubt[] => doubts.filter((one) => one.kind === kind);

/** One sentence for all the places of a guess. */
function guessesIn(doubts: readonly Doubt[]): string[] {
  return Array.from(
    groupBy(ofKind(doubts, 'guess'), ({ text }) => text),
    ([text, alike]) => {
      const places = alike.map(({ path }) => pointerTo(path));
      return `${text} (${someOf(places, 1)}).`;
    },
  );
}

const unreadOperationsIn = (doubts: readonly Doubt[]): string[] =>
  ofKind(doubts, 'unread-operations').map(({ path, text }) => `${pointerTo(path)} ${text}`);

/** The wrong results among the doubts, for a command that repairs outside a run. */
export const lossesIn = (doubts: readonly Doubt[]): string[] => [
  ...unreadOperationsIn(doubts),
  ...ofKind(doubts, 'invented-url').map(({ path, text }) => `repair adds ${pointerTo(path)}, ${text}`),
];

/** A later step may remove or correct an invented URL, so only the result of the run gets its warning. */
export function tellDoubts(doubts: readonly Doubt[], context: StepContext): void {
  for (const guess of guessesIn(doubts)) context.note(guess);
  for (const warning of unreadOperationsIn(doubts)) context.warn(warning);
  const leaks = ofKind(doubts, 'invented-url').map(({ path, text }): Leak => ({ path, problem: text, remedy: 'warn' }));
  if (leaks.length > 0)
    context.next.guards.push({
      leaksIn: ({ document }) => leaks.filter(({ path }) => document.at(path) !== undefined),
    });
}
