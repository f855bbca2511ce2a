// A line here makes a decorator a command, a config step and a library function.

export { convert } from './convert/index.js';
export { dedupeSchemas } from './dedupe-schemas.js';
export { extractEnums } from './extract-enums.js';
export { foldParameters } from './fold-parameters.js';
export { forbid } from './forbid.js';
export { headerEnums } from './header-enums.js';
export { hide } from './hide/index.js';
export { jwt } from './jwt/index.js';
export { keepOperations } from './keep-operations.js';
export { merge } from './merge/index.js';
export { mergeOperations } from './merge-operations.js';
export { overlay } from './overlay/index.js';
export { partialPatch } from './partial-patch.js';
export { preferFormat } from './prefer-format.js';
export { prune } from './prune.js';
export { removeOperations } from './remove-operations.js';
export { removeParameters } from './remove-parameters.js';
export { removeRequestBody } from './remove-request-body.js';
export { removeResponses } from './remove-responses.js';
export { renameOperations } from './rename-operations/index.js';
export { renameSchemas } from './rename-schemas.js';
export { repair } from './repair/index.js';
export { requireProperties } from './require-properties.js';
export { sort } from './sort.js';
export { split } from './split/index.js';
export { stripPrefix } from './strip-prefix.js';
