// Everything exported here is a promise to users, so it is kept short.
export { keepOperations, prune, removeOperations, split } from './decorators/index.js';
export { type OpenApiFile, readOpenApi as read } from './openapi/document.js';
export type { Step } from './pipeline/decorator.js';
export { decorate, type Outcome } from './pipeline/run.js';
export { OasError } from './source/error.js';
export { type Syntax, writeSource as write } from './source/source.js';
export type { Dict, List, Value } from './source/value.js';
