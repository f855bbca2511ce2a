// The program and the library are one bundle, so that a plugin which imports the library gets the program's classes.
// The bundler runs a module that is required, or imported dynamically, only when it is asked for.
export { start } from './cli/process.js';

export const loadLibrary = (): typeof import('./index.js') => require('./index.js');
export const loadJsonSchema = (): typeof import('./config/json-schema.js') => require('./config/json-schema.js');
