import { keepOperations, prune, removeOperations, type Step, split } from '../../src/index.js';

/** What a sample may rely on, whichever export it is run on. */
export interface Facts {
  /** The path of the first operation. */
  readonly path: string;
  /** An OpenAPI tag that some operation has. */
  readonly tag: string;
}

/** One step for each decorator, which must change the fixtures. promises.test.ts fails for a decorator without one. */
export const samples: Record<string, (facts: Facts) => Step> = {
  split: ({ tag }) => split({ by: 'tags', tag }),
  'remove-operations': ({ path }) => removeOperations({ path }),
  'keep-operations': ({ path }) => keepOperations({ path }),
  prune: () => prune(),
};

/** The decorators that add and reword nothing, so that their output is the input less some lines. */
export const ONLY_REMOVING = ['split', 'remove-operations', 'keep-operations', 'prune'];
