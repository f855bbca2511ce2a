// The command line and the config load only the decorators that they name. A test keeps this list in step with all.ts.
import type { AnyDecorator } from '../pipeline/decorator.js';

export type DecoratorLoader = () => Promise<AnyDecorator>;

export const DECORATOR_LOADERS: ReadonlyMap<string, DecoratorLoader> = new Map<string, DecoratorLoader>([
  ['bundle', async () => (await import('./bundle/index.js')).bundle],
  ['client', async () => (await import('./client/index.js')).client],
  ['convert', async () => (await import('./convert/index.js')).convert],
  ['dedupe-schemas', async () => (await import('./dedupe-schemas.js')).dedupeSchemas],
  ['extract-enums', async () => (await import('./extract-enums.js')).extractEnums],
  ['fold-parameters', async () => (await import('./fold-parameters.js')).foldParameters],
  ['forbid', async () => (await import('./forbid.js')).forbid],
  ['header-enums', async () => (await import('./header-enums.js')).headerEnums],
  ['hide', async () => (await import('./hide/index.js')).hide],
  ['jwt', async () => (await import('./jwt/index.js')).jwt],
  ['keep-operations', async () => (await import('./keep-operations.js')).keepOperations],
  ['merge', async () => (await import('./merge/index.js')).merge],
  ['merge-operations', async () => (await import('./merge-operations.js')).mergeOperations],
  ['merge-properties', async () => (await import('./merge-properties.js')).mergeProperties],
  ['overlay', async () => (await import('./overlay/index.js')).overlay],
  ['partial-patch', async () => (await import('./partial-patch.js')).partialPatch],
  ['prefer-format', async () => (await import('./prefer-format.js')).preferFormat],
  ['prune', async () => (await import('./prune.js')).prune],
  ['remove-operations', async () => (await import('./remove-operations.js')).removeOperations],
  ['remove-parameters', async () => (await import('./remove-parameters.js')).removeParameters],
  ['remove-request-body', async () => (await import('./remove-request-body.js')).removeRequestBody],
  ['remove-responses', async () => (await import('./remove-responses.js')).removeResponses],
  ['rename-operations', async () => (await import('./rename-operations/index.js')).renameOperations],
  ['rename-schemas', async () => (await import('./rename-schemas.js')).renameSchemas],
  ['repair', async () => (await import('./repair/index.js')).repair],
  ['require-properties', async () => (await import('./require-properties.js')).requireProperties],
  ['sort', async () => (await import('./sort.js')).sort],
  ['split', async () => (await import('./split/index.js')).split],
  ['strip-prefix', async () => (await import('./strip-prefix.js')).stripPrefix],
]);
