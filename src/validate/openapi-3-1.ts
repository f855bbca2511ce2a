// From OpenAPI 3.1 on, a document is checked against the official schema of its version, and its schemas against JSON Schema's.

import type { ErrorObject, ValidateFunction } from 'ajv';
import validatorModules from '#built/validators';
import { type Document, perPart } from '../openapi/document.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { SKIP, walk } from '../openapi/grammar/walk.js';
import { cached, lazy } from '../value/memo.js';
import { withPlainNumbers } from '../value/plain-numbers.js';
import type { Path } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { causesIn } from './causes.js';
import type { Finding } from './finding.js';

/** Loads what scripts/validators.js has made. */
const validatorsIn = <Name extends string>(file: string): Readonly<Record<Name, ValidateFunction>> =>
  validatorModules[file]?.() as Record<Name, ValidateFunction>;

const keywordValidators = lazy(() => new Map(Object.entries(validatorsIn('keywords'))));
const schemaValidator = lazy(() => validatorsIn<'schema'>('json-schema').schema);

interface SchemaErrors {
  /** From the outermost schema. */
  readonly path: Path;
  readonly errors: readonly ErrorObject[];
}

const errorsOf = (validator: ValidateFunction, data: unknown): ErrorObject[] =>
  validator(data) ? [] : (validator.errors ?? []);

/** Gives the check of a schema with its subschemas. `vocabulary` has the keywords that OpenAPI adds to JSON Schema. */
const schemaCheckFor = cached((vocabulary: ValidateFunction) =>
  perPart((schema: Dict): SchemaErrors[] => {
    const keywords = keywordValidators();
    const found: SchemaErrors[] = [];
    let isValid = true;
    walk(schema, 'Schema', (node, type, path) => {
      if (type !== 'Schema') return;
      for (const key in node) isValid &&= keywords.get(key)?.(node[key]) ?? true;
      if (node.xml !== undefined || node.discriminator !== undefined || node.externalDocs !== undefined)
        found.push({ path: [...path], errors: errorsOf(vocabulary, node) });
    });
    // The whole validator looks for each of some sixty keywords in every subschema, so it runs only to describe an error.
    return isValid ? found : [{ path: [], errors: errorsOf(schemaValidator(), schema) }, ...found];
  }),
);

export function structureFindings(original: Document): Finding[] {
  const minor = minorVersionOf(original);
  const validators = validatorsIn<'document' | 'vocabulary'>(`3.${minor}`);
  const document = original.with(withPlainNumbers(original.root) as Dict);
  const findings = causesIn(errorsOf(validators.document, document.root), [], minor);
  document.walk((node, type, place) => {
    if (type !== 'Schema') return undefined;
    // Outputs share most of their schemas, and each is checked once.
    for (const { path, errors } of schemaCheckFor(validators.vocabulary)(document, node))
      findings.push(...causesIn(errors, [...place, ...path], minor));
    return SKIP;
  });
  return findings;
}
