// Everything exported here is a promise to users, so it is kept short.

export { type OpenApiFile, read } from './api-platform/read.js';
export * from './decorators/all.js';
export type { Change } from './diff/change.js';
export { OasError } from './error.js';
export { type CheckResult, check, decorate, diff, explain, type RunResult, run, validate } from './library.js';
export type { OpenApiDocument } from './openapi/types.js';
export type { Context } from './pipeline/context.js';
export { defineCustomDecorator as defineDecorator } from './pipeline/custom.js';
export type { Step } from './pipeline/decorator.js';
export type { Outcome } from './pipeline/result.js';
export type { Explanation } from './report/explanation.js';
export { type Syntax, writeSource as write } from './syntax/source.js';
export type { Finding } from './validate/finding.js';
export type { Dict, List, Value } from './value/value.js';
