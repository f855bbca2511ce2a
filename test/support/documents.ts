import { type Dict, decorate, read, type Step, write } from '../../src/index.js';

export const ref = (name: string, section = 'schemas'): Dict => ({ $ref: `#/components/${section}/${name}` });

/** An operation that answers with `schema`. */
export const returning = (schema: Dict, fields: Dict = {}): Dict => ({
  responses: { 200: { description: 'OK', content: { 'application/json': { schema } } } },
  ...fields,
});

export const marked = (marker: string | string[], fields: Dict = {}): Dict =>
  returning({}, { 'x-apiplatform-tag': marker, ...fields });

export const documentWith = (fields: Dict): Dict => ({
  openapi: '3.1.0',
  info: { title: 'Test', version: '1' },
  paths: {},
  ...fields,
});

/** Text to text, as a user of the library would do it. */
export async function transform(text: string, ...steps: Step[]): Promise<string> {
  const file = await read(text, 'input');
  return write(file, (await decorate(file.value, steps)).document);
}
