// A program may change its document in place, between calls or in a step of its own, so no memo outlives either.

import { type Change, publicChange } from './diff/change.js';
import { changesBetween } from './diff/index.js';
import type { Step } from './pipeline/decorator.js';
import { type Outcome, decorate as runSteps, type Surroundings } from './pipeline/run.js';
import type { Finding } from './validate/finding.js';
import { validate as findFaults } from './validate/index.js';
import { forgetMemos } from './value/memo.js';
import type { Dict } from './value/value.js';

const forgetful = (step: Step): Step => ({
  name: step.name,
  async apply(document, context) {
    const result = await step.apply(document, context);
    forgetMemos();
    return result;
  },
});

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export function decorate(document: Dict, steps: readonly Step[], surroundings?: Surroundings): Promise<Outcome> {
  forgetMemos();
  return runSteps(document, steps.map(forgetful), surroundings);
}

/** What changed on the wire from `base` to `next`, breaking changes first. */
export function diff(base: Dict, next: Dict): Change[] {
  forgetMemos();
  return changesBetween(base, next).map(publicChange);
}

/** What makes the document invalid, one finding for each cause. */
export function validate(document: Dict): Promise<Finding[]> {
  forgetMemos();
  return findFaults(document);
}
