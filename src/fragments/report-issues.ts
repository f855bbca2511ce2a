// Tells the user what a step's fragments have missed, in the same way for each step that merges.

import type { Context } from '../pipeline/decorator.js';
import { count } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { pathKey, pointerTo } from '../value/pointer.js';
import type { Merged, Miss } from './merge/result.js';

interface Targets {
  /** What the step merges into, if that may be several objects. */
  readonly noun?: 'operation' | 'schema';
  /** The notes that explain why no target has a place. Nothing if that is a mistake. */
  explain(miss: Miss): readonly string[] | undefined;
}

/** An edit is for the targets that have its part. It is a mistake only if none has it, and nothing explains that. */
export function reportMisses(merges: readonly Merged[], { noun, explain }: Targets, context: Context): void {
  const all = merges.flatMap((merged) => merged.misses.map((miss) => ({ merged, miss })));
  const unexplained: Miss[] = [];
  let hasMatched = merges.some((merged) => merged.hasMatched);
  const nameOf = ({ place }: Miss): string => pointerTo(place).slice(noun ? 2 : 0);
  for (const alike of groupBy(all, ({ miss }) => pathKey([miss.kind, ...miss.place])).values()) {
    // The target with a near name has the most to say.
    const { merged, miss } = alike.reduce((a, b) => (b.miss.problem.length > a.miss.problem.length ? b : a));
    const targets = new Set(alike.map((other) => other.merged)).size;
    const isFound = merges.some(({ found }) => found.has(pathKey(miss.place)));
    if (miss.kind === 'created') {
      if (isFound && noun && !miss.isOptional)
        context.note(`in ${count(targets, noun)}, ${nameOf(miss)} ${miss.problem}`);
    } else if (miss.kind !== 'missing') {
      const others = targets > 1 ? ` The same holds in ${count(targets - 1, `other ${noun}`)}.` : '';
      const say = miss.kind === 'conflict' ? context.warn : context.note;
      say(`${pointerTo([...merged.path, ...miss.place])} ${miss.problem}${others}`);
    } else if (isFound) {
      if (!miss.isOptional)
        context.note(
          `${nameOf(miss)} is not in ${noun ? count(targets, noun) : 'every match'}, and is not added there.`,
        );
    } else {
      const notes = explain(miss);
      if (!notes) unexplained.push({ ...miss, isOptional: alike.every((other) => other.miss.isOptional) });
      hasMatched ||= notes !== undefined;
      notes?.forEach(context.note);
    }
  }
  for (const miss of unexplained) {
    const say = miss.isOptional && hasMatched ? context.note : context.warn;
    say(`${noun ? `in every selected ${noun}, ` : ''}${nameOf(miss)} ${miss.problem}`);
  }
}
