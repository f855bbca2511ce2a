// The build replaces this module by loaders that import one decorator each, so that a run loads only its steps.
import type { AnyDecorator } from '../pipeline/decorator.js';
import * as all from './all.js';

export const decorators: readonly AnyDecorator[] = Object.values(all);

export const DECORATOR_LOADERS: ReadonlyMap<string, () => Promise<AnyDecorator>> = new Map(
  decorators.map((decorator) => [decorator.definition.name, async () => decorator]),
);
