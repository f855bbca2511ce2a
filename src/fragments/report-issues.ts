// Tells the user what a step's fragments have missed, in the same way for each step that merges.

import type { Context } from '../pipeline/context.js';
import { count } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { pathKey, pointerTo } from '../value/pointer.js';
import type { Merged, MergeIssue } from './merge/result.js';

interface Targets {
  /** What the step merges into, if that may be several objects. */
  readonly noun?: 'operation' | 'schema';
  /** The notes that explain why no target has a place. Nothing if that is a mistake. */
  explain(issue: MergeIssue): readonly string[] | undefined;
}

/** An edit is for the targets that have its part. It is a mistake only if none has it, and nothing explains that. */
export function reportIssues(merges: readonly Merged[], { noun, explain }: Targets, context: Context): void {
  const all = merges.flatMap((merged) => merged.issues.map((issue) => ({ merged, issue })));
  const unexplained: MergeIssue[] = [];
  let hasMatched = merges.some((merged) => merged.hasMatched);
  const nameOf = ({ place }: MergeIssue): string => pointerTo(place).slice(noun ? 2 : 0);
  for (const alike of groupBy(all, ({ issue }) => pathKey([issue.kind, ...issue.place])).values()) {
    // The target with a near name has the most to say.
    const { merged, issue } = alike.reduce((a, b) => (b.issue.problem.length > a.issue.problem.length ? b : a));
    const targets = new Set(alike.map((other) => other.merged)).size;
    const isFound = merges.some(({ found }) => found.has(pathKey(issue.place)));
    if (issue.kind === 'created') {
      if (isFound && noun && !issue.isOptional)
        context.note(`in ${count(targets, noun)}, ${nameOf(issue)} ${issue.problem}`);
    } else if (issue.kind !== 'missing') {
      const others = targets > 1 ? ` The same holds in ${count(targets - 1, `other ${noun}`)}.` : '';
      const say = issue.kind === 'conflict' ? context.warn : context.note;
      say(`${pointerTo([...merged.path, ...issue.place])} ${issue.problem}${others}`);
    } else if (isFound) {
      if (!issue.isOptional)
        context.note(
          `${nameOf(issue)} is not in ${noun ? count(targets, noun) : 'every match'}, and is not added there.`,
        );
    } else {
      const notes = explain(issue);
      if (!notes) unexplained.push({ ...issue, isOptional: alike.every((other) => other.issue.isOptional) });
      hasMatched ||= notes !== undefined;
      notes?.forEach(context.note);
    }
  }
  for (const issue of unexplained) {
    const say = issue.isOptional && hasMatched ? context.note : context.warn;
    say(`${noun ? `in every selected ${noun}, ` : ''}${nameOf(issue)} ${issue.problem}`);
  }
}
