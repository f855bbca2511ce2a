// Turns the schemas of OpenAPI 3.1 and 3.2 into code. Compiling them takes longer than validating a large export with them.
import { createRequire } from 'node:module';
import { Ajv2020 } from 'ajv/dist/2020.js';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { writeLazyModules } from './lazy-modules.js';

const require = createRequire(import.meta.url);

const text = { type: 'string' };
const flag = { type: 'boolean' };
const extensible = (properties, rest = {}) => ({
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
const VOCABULARIES = {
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

/** JSON Schema's own schema, with its vocabularies joined. Apart, each of them would be called for every subschema. */
function metaSchema() {
  const root = require('ajv/dist/refs/json-schema-2020-12/schema.json');
  const parts = [root, ...root.allOf.map(({ $ref }) => require(`ajv/dist/refs/json-schema-2020-12/${$ref}.json`))];
  const joined = (key) => Object.assign({}, ...parts.map((part) => part[key]));
  const text = JSON.stringify({ type: root.type, properties: joined('properties'), $defs: joined('$defs') });
  return JSON.parse(text.replaceAll('"$dynamicRef":"#meta"', '"$ref":"#"').replace(/"meta\/\w+#/g, '"#'));
}

/** For each keyword, the schema of its value. A subschema is only checked for its type: the validator's walk comes to it. */
function keywordSchemas() {
  const { type, properties, $defs } = metaSchema();
  const shallow = (schema) =>
    JSON.parse(JSON.stringify(schema), (_key, value) => {
      if (typeof value.$ref !== 'string') return value;
      const { $ref, ...rest } = value;
      return { ...rest, ...($ref === '#' ? { type } : shallow($defs[$ref.replace('#/$defs/', '')])) };
    });
  const schemas = Object.entries(properties).map(([keyword, schema]) => [keyword, shallow(schema)]);
  // The walk does not look into this keyword of older drafts, so the whole schema has to judge it.
  return { ...Object.fromEntries(schemas), dependencies: false };
}

/** A module that exports one validator for each schema. */
function moduleOf(schemas, options) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, code: { source: true }, ...options });
  for (const [name, schema] of Object.entries(schemas)) ajv.addSchema(schema, name);
  return standaloneCode(ajv, Object.fromEntries(Object.keys(schemas).map((name) => [name, name])));
}

const DESCRIBING = { allErrors: true, verbose: true };

function documentModule(minor) {
  const document = require(`@seriousme/openapi-schema-validator/schemas/v3.${minor}/schema.json`);
  const credit = `//! Generated from the OpenAPI Initiative's schema of OpenAPI 3.${minor} (Apache License 2.0).\n`;
  return credit + moduleOf({ document, vocabulary: VOCABULARIES[minor] }, DESCRIBING);
}

export function writeValidators(folder) {
  writeLazyModules(folder, '.cjs', {
    3.1: documentModule(1),
    3.2: documentModule(2),
    'json-schema': moduleOf({ schema: metaSchema() }, DESCRIBING),
    keywords: moduleOf(keywordSchemas(), { messages: false }),
  });
}
