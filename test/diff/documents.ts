// Small documents that carry a schema or an operation, and what the diff says of them.
import { diff } from '../../src/index.js';
import { api, ok } from '../support/api.js';

export const text = { type: 'string' };
export const number = { type: 'number' };
export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });

export const carrying = (schema) => ({ description: '', content: { 'application/json': { schema } } });
export const withOperation = (post, rest = {}) => api({ '/a': { post: { ...ok, ...post } } }, rest);
export const request = (schema, schemas = {}) =>
  withOperation({ requestBody: carrying(schema) }, { components: { schemas } });
export const response = (schema, schemas = {}) =>
  withOperation({ responses: { 200: carrying(schema) } }, { components: { schemas } });

export const findings = (base, next) => diff(base, next).map(({ level, message }) => `${level} ${message}`);
export const problems = (base, next) => findings(base, next).filter((finding) => !finding.startsWith('info'));
