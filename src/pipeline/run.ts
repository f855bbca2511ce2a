// The runner: one loop that adds a stage for each step.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { brokenReferences } from '../openapi/references/dangling.js';
import { pointerTo } from '../value/pointer.js';
import { markChangeWarnings } from '../visibility/mark-changes.js';
import type { Stage } from '../visibility/stage.js';
import type { Environment } from './context.js';
import { contextAt } from './context.js';
import { applyHandWritten } from './custom.js';
import type { Step } from './decorator.js';
import { authorOf } from './decorator.js';
import { withReattached } from './detached.js';

function checkReferences(step: Step, before: Document, after: Document): void {
  const [broken] = brokenReferences(before, after);
  if (!broken) return;
  throw new OasError(
    `${step.name} would break a reference: ${pointerTo(broken.path)} needs "${broken.target}". ` +
      'The document must have that target after this step, or else the reference must go.',
  );
}

async function runStep(input: Stage, step: Step, environment: Environment): Promise<Stage> {
  const context = contextAt(input, environment);
  const author = authorOf(step);
  const [previous, result] = author
    ? [input, input.document.with(await step.apply(input.document.root, context))]
    : await applyHandWritten(step, context);
  const { next } = context;
  const [document, waiting] = withReattached(previous.document, result, [...input.detached, ...next.detached]);
  if (document !== previous.document) checkReferences(step, previous.document, document);
  const isRestricting = next.guards.some(({ restriction }) => restriction);
  const detached = waiting.filter(({ orphanedIn }) => !(orphanedIn && isRestricting));
  const stage = { ...next, document, previous, step: step.name, author: author ?? 'plugin', detached };
  markChangeWarnings(stage).forEach(context.warn);
  return stage;
}

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export async function runSteps(start: Stage, steps: readonly Step[], environment: Environment): Promise<Stage> {
  let stage = start;
  for (const step of steps) stage = await runStep(stage, step, environment);
  return stage;
}
