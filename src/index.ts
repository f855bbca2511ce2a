// Everything exported here is a promise to users, so it is kept short.
import { diff as compare } from './diff/index.js';
import { decorate as runSteps } from './pipeline/run.js';
import { afresh } from './source/memo.js';
import { validate as findFaults } from './validate/index.js';

export * from './decorators/all.js';
export type { Change } from './diff/index.js';
export { type OpenApiFile, readOpenApi as read } from './openapi/document.js';
export { defineCustomDecorator as defineDecorator } from './pipeline/custom.js';
export type { Context, Step } from './pipeline/decorator.js';
export type { Outcome } from './pipeline/run.js';
export { OasError } from './source/error.js';
export { type Syntax, writeSource as write } from './source/source.js';
export type { Dict, List, Value } from './source/value.js';
export type { Finding } from './validate/finding.js';

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export const decorate: typeof runSteps = afresh(runSteps);
/** What changed on the wire from `base` to `next`, breaking changes first. */
export const diff: typeof compare = afresh(compare);
/** What makes the document invalid, one finding for each cause. */
export const validate: typeof findFaults = afresh(findFaults);
