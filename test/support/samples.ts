import {
  dedupeSchemas,
  forbid,
  headerEnums,
  hide,
  jwt,
  keepOperations,
  merge,
  overlay,
  preferFormat,
  prune,
  removeOperations,
  removeParameters,
  removeRequestBody,
  removeResponses,
  renameSchemas,
  repair,
  type Step,
  split,
} from '../../src/index.js';

/** What a sample may rely on, whichever export it is run on. */
export interface Facts {
  /** The path of the first operation. */
  readonly path: string;
  /** An OpenAPI tag that some operation has. */
  readonly tag: string;
}

/** One step for each decorator, which must change a fixture. promises.test.ts fails for a decorator without one. */
export const samples: Record<string, (facts: Facts) => Step> = {
  split: ({ tag }) => split({ by: 'tags', tag }),
  'remove-operations': ({ path }) => removeOperations({ path }),
  'keep-operations': ({ path }) => keepOperations({ path }),
  hide: () => hide({ property: 'title' }),
  forbid: () => forbid({ text: 'no such text' }),
  prune: () => prune(),
  'prefer-format': () => preferFormat({ format: 'jsonld' }),
  'dedupe-schemas': () => dedupeSchemas({ all: true }),
  'remove-responses': () => removeResponses({ status: ['400', '422'] }),
  'remove-request-body': () => removeRequestBody({ method: 'post' }),
  'remove-parameters': () => removeParameters({ name: 'page', in: 'query' }),
  jwt: () => jwt({ secure: true, logoutPath: '/jwt/logout' }),
  'header-enums': () => headerEnums({ header: 'X-Locale=en,fr' }),
  merge: ({ path }) => merge({ fragment: { info: { title: 'no' }, paths: { [path]: { summary: '012' } } } }),
  repair: () => repair(),
  'rename-schemas': () => renameSchemas({ case: 'pascal' }),
  overlay: () => overlay({ file: 'fixtures/overlay.yaml' }),
};

/** The decorators that add and reword nothing, so that their output is the input less some lines. */
export const ONLY_REMOVING = [
  'split',
  'remove-operations',
  'keep-operations',
  'prune',
  'remove-responses',
  'remove-request-body',
];
