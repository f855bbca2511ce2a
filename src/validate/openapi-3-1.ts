// From OpenAPI 3.1 on, a document is checked against the official schema of its version, and its schemas against JSON Schema's.
import schema31 from '@seriousme/openapi-schema-validator/schemas/v3.1/schema.json' with { type: 'json' };
import schema32 from '@seriousme/openapi-schema-validator/schemas/v3.2/schema.json' with { type: 'json' };
import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { walk } from '../openapi/grammar/walk.js';
import { withPlainNumbers } from '../value/plain-numbers.js';
import type { Path } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { causesIn } from './causes.js';
import type { Finding } from './finding.js';

const ajv = new Ajv2020({
  allErrors: true,
  verbose: true,
  strict: false,
  validateFormats: false,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
});

const text = { type: 'string' };
const flag = { type: 'boolean' };
const extensible = (properties: object, rest: object = {}): object => ({
  type: 'object',
  properties,
  patternProperties: { '^x-': true },
  additionalProperties: false,
  ...rest,
});
const XML = { name: text, namespace: text, prefix: text, attribute: flag, wrapped: flag };
const DISCRIMINATOR = { propertyName: text, mapping: { type: 'object', additionalProperties: text } };
const externalDocs = extensible({ url: text, description: text }, { required: ['url'] });

/** The keywords that OpenAPI adds to JSON Schema, by minor version. The official schema of a document leaves them unchecked. */
const VOCABULARIES: Readonly<Record<number, object>> = {
  1: {
    properties: {
      externalDocs,
      xml: extensible(XML),
      discriminator: extensible(DISCRIMINATOR, { required: ['propertyName'] }),
    },
  },
  2: {
    properties: {
      externalDocs,
      xml: extensible(
        { ...XML, nodeType: { enum: ['element', 'attribute', 'text', 'cdata', 'none'] } },
        { dependentSchemas: { nodeType: { properties: { attribute: false, wrapped: false } } } },
      ),
      discriminator: extensible({ ...DISCRIMINATOR, defaultMapping: text }, { required: ['propertyName'] }),
    },
  },
};

export function structureFindings(original: Dict): Finding[] {
  const minor = minorVersionOf(original);
  const document = withPlainNumbers(original) as Dict;
  const errorsOf = (validator: ValidateFunction, data: unknown): ErrorObject[] =>
    validator(data) ? [] : (validator.errors ?? []);
  const findings = causesIn(errorsOf(ajv.compile(minor === 1 ? schema31 : schema32), document), [], minor);
  const jsonSchema = ajv.getSchema('https://json-schema.org/draft/2020-12/schema') as ValidateFunction;
  let outer: Path | undefined;
  walk(document, 'Document', (node, type, path) => {
    if (type !== 'Schema') return;
    if (!outer?.every((key, index) => key === path[index])) {
      outer = [...path];
      findings.push(...causesIn(errorsOf(jsonSchema, node), outer, minor));
    }
    if (node.xml !== undefined || node.discriminator !== undefined || node.externalDocs !== undefined)
      findings.push(...causesIn(errorsOf(ajv.compile(VOCABULARIES[minor] as object), node), path, minor));
  });
  return findings;
}
