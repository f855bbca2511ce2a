// A line here makes a decorator a command, a config step and a library function.
export { dedupeSchemas } from './dedupe-schemas.js';
export { forbid } from './forbid.js';
export { headerEnums } from './header-enums.js';
export { hide } from './hide.js';
export { jwt } from './jwt/index.js';
export { keepOperations } from './keep-operations.js';
export { merge } from './merge.js';
export { overlay } from './overlay/index.js';
export { preferFormat } from './prefer-format.js';
export { prune } from './prune.js';
export { removeOperations } from './remove-operations.js';
export { removeParameters } from './remove-parameters.js';
export { removeRequestBody } from './remove-request-body.js';
export { removeResponses } from './remove-responses.js';
export { renameSchemas } from './rename-schemas.js';
export { repair } from './repair/index.js';
export { split } from './split/index.js';
