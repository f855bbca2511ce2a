import { repair } from '../decorators/all.js';
import { fileStems } from '../io/file-stems.js';
import type { OpenApiFile } from '../openapi/document.js';
import { overviewOf } from '../openapi/overview.js';
import { decorate } from '../pipeline/run.js';

const RESOURCE_FORMATS = ['jsonld', 'json', 'jsonhal', 'jsonapi'];
const quoted = (text: string): string => JSON.stringify(text);

/** A working config for an export, with its formats and its tags. */
export async function starterConfig({ value, syntax }: OpenApiFile, input: string): Promise<string> {
  const overview = overviewOf(value);
  const formats = overview.formats.filter((format) => RESOURCE_FORMATS.includes(format));
  const needsRepair = (await decorate(value, [repair()])).document !== value;
  const stems = fileStems(overview.tags.map(({ name }) => name));
  return [
    '# yaml-language-server: $schema=./node_modules/oas-tool/dist/config.schema.json',
    '# Build with `oas-tool run`. Paths are relative to this file.',
    '',
    '# To export on each run: input: { command: [php, bin/console, api:openapi:export] }',
    `input: ${quoted(input)}`,
    '',
    '# For every output, in this order. `oas-tool --help` lists the steps.',
    'steps:',
    needsRepair && ['  # The export has faults that this mends.', '  - repair'],
    formats.length > 1 && [
      `  # The export offers ${formats.join(', ')}. Keep one, and drop the schemas of the others.`,
      `  - prefer-format: { format: ${formats[0]} }`,
    ],
    '  # - jwt',
    '',
    'outputs:',
    '  # Every operation, internal ones too.',
    `  - file: docs/openapi.full.${syntax}`,
    [...stems].flatMap(([tag, stem]) => [
      `  - file: ${quoted(`docs/openapi-${stem}.${syntax}`)}`,
      '    steps:',
      `      - split: { tag: ${quoted(tag)} }`,
    ]),
    '',
  ]
    .flat()
    .filter((line) => line !== false)
    .join('\n');
}
