// From OpenAPI 3.1 on, a document is checked against the official schema of its version, and its schemas against JSON Schema's.

import { createRequire } from 'node:module';
import type { ErrorObject, ValidateFunction } from 'ajv';
import type { Document } from '../openapi/document.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { cached } from '../value/memo.js';
import { withPlainNumbers } from '../value/plain-numbers.js';
import type { Path } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { causesIn } from './causes.js';
import type { Finding } from './finding.js';

/** What scripts/validators.js makes. `vocabulary` has the keywords that OpenAPI adds to JSON Schema. */
type Validators = Readonly<Record<'document' | 'schema' | 'vocabulary', ValidateFunction>>;

const errorsOf = (validator: ValidateFunction, data: unknown): ErrorObject[] =>
  validator(data) ? [] : (validator.errors ?? []);

/** Outputs share most of their schemas, and each is checked once. */
const schemaErrorsFor = cached((validator: ValidateFunction) => (schema: Dict) => errorsOf(validator, schema));

export function structureFindings(original: Document): Finding[] {
  const minor = minorVersionOf(original);
  const validators: Validators = createRequire(import.meta.url)(`#validators/3.${minor}`);
  const document = original.with(withPlainNumbers(original.root) as Dict);
  const findings = causesIn(errorsOf(validators.document, document.root), [], minor);
  let outer: Path | undefined;
  document.walk((node, type, path) => {
    if (type !== 'Schema') return;
    // The check of a schema covers those inside it, which the walk visits next.
    if (!outer?.every((key, index) => key === path[index])) {
      outer = [...path];
      findings.push(...causesIn(document.run.parts.resultOf(schemaErrorsFor(validators.schema), node), outer, minor));
    }
    if (node.xml !== undefined || node.discriminator !== undefined || node.externalDocs !== undefined)
      findings.push(...causesIn(errorsOf(validators.vocabulary, node), path, minor));
  });
  return findings;
}
