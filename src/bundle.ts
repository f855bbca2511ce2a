// The program and the library are one bundle, so that a plugin which imports the library gets the program's classes.
export { start } from './cli/process.js';
export { configSchema } from './config/json-schema.js';
export * as library from './index.js';
