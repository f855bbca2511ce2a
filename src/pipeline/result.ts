// The end of a run: its document, judged, with all that the steps have to say.

import { sizeOf } from '../api-platform/overview.js';
import type { Document } from '../openapi/document.js';
import { STANDARD_KEYS } from '../openapi/marks/marks.js';
import { unresolvedReferences } from '../openapi/references/dangling.js';
import type { Dict } from '../value/value.js';
import { withMarksHandedOn } from '../visibility/follow.js';
import type { DetachedComponent, Stage } from '../visibility/stage.js';
import { inputOf, isChange, nextStage, restrictionsOf, stagesAfter, stagesTo } from '../visibility/stage.js';
import type { Verbosity } from './context.js';
import { invalidityWarnings } from './validity.js';
import { verdictOn } from './verdict.js';

export interface Outcome {
  readonly document: Dict;
  /** What changed: the counts first, then what each step has to say. */
  readonly notes: string[];
  readonly warnings: string[];
}

/** An outcome, inside the tool. */
export interface InternalResult extends Omit<Outcome, 'document'> {
  readonly document: Document;
}

const COUNTED = ['operations', 'schemas', 'fields', 'parameters'] as const;

export function countsNote(before: Document, after: Document): string {
  const [old, current] = [sizeOf(before), sizeOf(after)];
  return COUNTED.map((kind) => `${old[kind]} → ${current[kind]} ${kind}`).join(', ');
}

export function externalWarnings(document: Document): string[] {
  const targets = unresolvedReferences(document).flatMap(({ external, target }) => (external ? [target] : []));
  return [...new Set(targets)].map((target) => `"${target}" is outside the document: kept as it is, and not followed.`);
}

/** The notes or the warnings of some stages, each after the name of its step. */
export const saidIn = (stages: readonly Stage[], kind: 'notes' | 'warnings'): string[] =>
  stages.flatMap((stage) => stage[kind].map((message) => `${stage.step}: ${message}`));

const HANDED_ON =
  'some variants or filters of a marked field now carry its mark, since the result no longer shows that they belong to it.';

/** The result of the steps from `start` to `last`. Throws an `OasError` if it holds anything that a step took out. */
export async function finish(start: Stage, last: Stage, verbosity?: Verbosity): Promise<InternalResult> {
  const stages = stagesTo(last);
  // No mark of its keys is left after a `hide`, as the verdict makes sure.
  const gone = stages.flatMap(restrictionsOf).flatMap(({ rule }) => (rule.admits ? [] : rule.keys));
  const document = withMarksHandedOn(
    last,
    STANDARD_KEYS.filter((key) => !gone.includes(key)),
  );
  const isHandedOn = document !== last.document;
  const verdict = verdictOn(
    isHandedOn ? { ...nextStage(last, document, 'tool'), step: stages.findLast(isChange)?.step } : last,
  );
  const own = stagesAfter(start, last);
  const detachedBy = (component: DetachedComponent): string | undefined =>
    stages.find(({ detached }) => detached.includes(component))?.step;
  return {
    document,
    notes: [
      document === inputOf(last) ? 'nothing changed' : countsNote(inputOf(last), document),
      ...saidIn(own, 'notes'),
      ...last.detached.flatMap((component) => (component.note ? `${detachedBy(component)}: ${component.note}` : [])),
      ...verdict.notes,
      ...(isHandedOn && verbosity !== 'advice' ? [HANDED_ON] : []),
    ],
    warnings: [
      ...saidIn(own, 'warnings'),
      ...verdict.warnings,
      ...(await invalidityWarnings(last)),
      ...externalWarnings(document),
    ],
  };
}
