import { decorate, read, write } from '../../src/index.js';

export const ref = (name, section = 'schemas') => ({ $ref: `#/components/${section}/${name}` });
export const ok = { responses: { 200: { description: 'OK' } } };
export const api = (paths, rest = {}) => ({ openapi: '3.1.0', info: { title: 'Shop', version: '1' }, paths, ...rest });

/** A body with one schema for each media type. */
export const body = (schemas) => ({
  description: 'A body',
  content: Object.fromEntries(Object.entries(schemas).map(([mediaType, name]) => [mediaType, { schema: ref(name) }])),
});

export const decorated = async (document, ...steps) => (await decorate(document, steps)).document;
export const schemaNames = (document) => Object.keys(document.components?.schemas ?? {});

/** An operation that answers with `schema`. */
export const returning = (schema, fields = {}) => ({
  responses: { 200: { description: 'OK', content: { 'application/json': { schema } } } },
  ...fields,
});

export const marked = (marker, fields = {}) => returning({}, { 'x-apiplatform-tag': marker, ...fields });

export const documentWith = (fields) => api({}, fields);

/** Text to text, as a user of the library would do it. */
export async function transform(text, ...steps) {
  const file = await read(text, 'input');
  return write(file, (await decorate(file.value, steps)).document);
}
