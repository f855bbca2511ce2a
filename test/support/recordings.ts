// Holds what a real server answered and accepted against a document.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';

const folder = process.env.OAS_CORPUS && join(process.env.OAS_CORPUS, '..', 'live');
const load = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

/** Each `pairs*.json` beside the corpus, with the export of the same ending, or else the shortest name in its folder. */
function recordingsIn(names) {
  return names
    .filter((name) => /pairs[^/]*\.json$/.test(name))
    .map((name) => {
      const start = name.replace('pairs', 'export').slice(0, -'.json'.length);
      const [exported] = names.filter((other) => other.startsWith(start)).sort((a, b) => a.length - b.length);
      return { name, document: load(exported), pairs: load(name) };
    });
}

export const recordings =
  folder && existsSync(folder) ? recordingsIn(readdirSync(folder, { recursive: true }).sort()) : [];

const essenceOf = (type) => type?.split(';')[0].trim();
const headerOf = (headers, name) => Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];

export function operationFor({ paths }, { method, url }) {
  const [path] = url.split('?');
  const fits = (template) => new RegExp(`^${template.replace(/\{[^}]+\}/g, '[^/]+')}$`).test(path);
  return (paths[path] ?? paths[Object.keys(paths).find(fits)])?.[method.toLowerCase()];
}

/** Gives the ways in which a recorded pair contradicts the document. */
export function judgeFor(document) {
  const validatorWith = (options) => {
    const ajv = new Ajv({ strict: false, validateFormats: false, allErrors: true, ...options });
    ajv.addSchema({ $id: 'document', components: document.components });
    return (schema, value, place) => {
      const validate = ajv.compile(JSON.parse(JSON.stringify(schema ?? {}).replaceAll('"#/', '"document#/')));
      return validate(structuredClone(value))
        ? []
        : validate.errors.map((error) => `${place}${error.instancePath} ${error.message}`);
    };
  };
  const [exact, fromText] = [validatorWith({}), validatorWith({ coerceTypes: true })];

  function inBody(body, type, value, place) {
    if (!type) return [];
    return body?.content?.[type]
      ? exact(body.content[type].schema, value, place)
      : [`${place} is not listed as ${type}`];
  }

  function inQuery({ parameters = [] }, url) {
    const query = new URL(url, 'http://127.0.0.1').searchParams;
    return [...new Set(query.keys())].flatMap((name) => {
      // A client sends a list of one where a person leaves out the brackets.
      const parameter =
        parameters.find((one) => one.name === name) ?? parameters.find((one) => one.name === `${name}[]`);
      if (!parameter) return [`query ${name} is not listed`];
      return fromText(
        parameter.schema,
        parameter.name.endsWith('[]') ? query.getAll(name) : query.get(name),
        `query ${name}`,
      );
    });
  }

  return (pair) => {
    const operation = operationFor(document, pair);
    if (!operation) return ['the operation is not listed'];
    const response = operation.responses[pair.status] ?? (pair.status >= 400 ? operation.responses.default : undefined);
    const answer = response
      ? inBody(response, essenceOf(pair.responseHeaders['content-type']), pair.body, 'answer')
      : [`the status ${pair.status} is not listed`];
    if (pair.status >= 300) return answer;
    const sent = pair.requestBody === undefined ? undefined : essenceOf(headerOf(pair.headers, 'content-type'));
    return [
      ...answer,
      ...inQuery(operation, pair.url),
      ...inBody(operation.requestBody, sent, pair.requestBody, 'request'),
    ];
  };
}
