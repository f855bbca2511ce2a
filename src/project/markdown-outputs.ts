// A Markdown reference does not hold its document, so the checks get that from elsewhere.

import type { DocumentFile } from '../api-platform/read.js';
import type { ConfigReader } from '../config/config.js';
import { stemIn } from '../config/each-pattern.js';
import type { Document } from '../openapi/document.js';
import { fileFor } from '../text/tag-pattern.js';
import { valueAt } from '../value/pointer.js';
import { equal } from '../value/value.js';
import { declaredOutputs } from './declared-outputs.js';

/** The document behind a reference, as a file in which every finding stands on the first line. */
export const asUnplacedFile = (source: DocumentFile, document: Document, name: string): DocumentFile => ({
  ...source,
  name,
  document,
  value: document.root,
  locate: () => ({ file: name, line: 1, column: 1 }),
  placeOf: () => `${name}:1:1`,
  lineAt: () => undefined,
});

/** The files that a config builds by the same steps as this one, which therefore show the same document. */
export function twinsOf(file: string, config: ConfigReader): string[] {
  const outputs = declaredOutputs(config);
  const own = outputs.find((output) => output.file === file || (output.isEach && stemIn(file, output.file)));
  if (!own) return [];
  const eachOf = ({ path }: typeof own) => valueAt(config.source.value, [...path, 'each']) ?? false;
  return outputs
    .filter((output) => output !== own && equal(output.steps, own.steps) && equal(eachOf(output), eachOf(own)))
    .map((output) => (own.isEach ? fileFor(output.file, stemIn(file, own.file) ?? '') : output.file));
}
