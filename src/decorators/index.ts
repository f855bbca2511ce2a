import type { AnyDecorator } from '../pipeline/decorator.js';
import { keepOperations } from './keep-operations.js';
import { prune } from './prune.js';
import { removeOperations } from './remove-operations.js';
import { split } from './split.js';

export { keepOperations, prune, removeOperations, split };

/** In the order of the help. */
export const decorators: readonly AnyDecorator[] = [split, removeOperations, keepOperations, prune];
