import { repair } from '../decorators/all.js';
import { fileStems } from '../io/file-stems.js';
import { loginsIn, refreshesIn } from '../openapi/api-platform/login.js';
import type { OpenApiFile } from '../openapi/document.js';
import { INTERNAL_FLAG, nodesWith } from '../openapi/filter/rule.js';
import { labelOf, markersOf } from '../openapi/operations/operations.js';
import { overviewOf } from '../openapi/overview.js';
import { decorate } from '../pipeline/run.js';
import { freeName } from '../text/wording.js';
import type { Dict } from '../value/value.js';

const RESOURCE_FORMATS = ['jsonld', 'json', 'jsonhal', 'jsonapi'];
const quoted = (text: string): string => JSON.stringify(text);

/** The split drops the routes that carry no marker, so `jwt` comes first and marks them for every audience. */
function jwtLines(document: Dict, audiences: readonly string[]): string[] {
  const logins = loginsIn(document);
  const tag = audiences.length > 0 ? [`tag: [${audiences.map(quoted).join(', ')}]`] : [];
  const [login] = logins;
  if (!login || logins.length > 1 || tag.length === 0 || markersOf(login).length > 0)
    return ['  # To document the routes of the JWT bundles:', `  # - jwt: { ${tag.join()} }`];
  const options = [
    `loginPath: ${quoted(login.path)}`,
    ...(refreshesIn(document).length === 0 ? ['noRefresh: true'] : []),
    ...tag,
  ];
  return [
    `  # ${quoted(labelOf(login))} has no marker. Give it those of the audiences that log in there.`,
    `  - jwt: { ${options.join(', ')} }`,
  ];
}

function outputLines(document: Dict, audiences: readonly string[], syntax: string): string[] {
  const hasFlags = nodesWith(document, [INTERNAL_FLAG]).length > 0;
  const hiding = hasFlags ? ['      - hide # what is flagged x-internal'] : [];
  const stems = fileStems(audiences);
  const whole = freeName('full', '-', (name) => [...stems.values()].some((stem) => stem.toLowerCase() === name));
  const file = (folder: string): string => `  - file: ${quoted(`docs/${folder}/openapi.${syntax}`)}`;
  return [
    '  # Every operation, internal ones too. Do not publish this folder.',
    file(whole),
    ...[...stems].flatMap(([tag, stem]) => [
      file(stem),
      '    steps:',
      `      - split: { tag: ${quoted(tag)} }`,
      ...hiding,
    ]),
    ...(stems.size === 0 && hasFlags ? [file('public'), '    steps:', ...hiding] : []),
  ];
}

/** A working config for an export, with its formats and its tags. */
export async function starterConfig({ value, syntax }: OpenApiFile, input: string): Promise<string> {
  const overview = overviewOf(value);
  const formats = overview.formats.filter((format) => RESOURCE_FORMATS.includes(format));
  const needsRepair = (await decorate(value, [repair()])).document !== value;
  const audiences = overview.tags.map(({ name }) => name);
  return [
    '# yaml-language-server: $schema=./node_modules/oas-tool/dist/config.schema.json',
    '# Build with `oas-tool run`. Paths are relative to this file.',
    '',
    '# To export on each run: input: { command: [php, bin/console, api:openapi:export] }',
    `input: ${quoted(input)}`,
    '',
    '# For every output, in this order. `oas-tool --help` lists the steps.',
    'steps:',
    needsRepair && ['  # The export has errors that this fixes.', '  - repair'],
    formats.length > 1 && [
      `  # The export offers ${formats.join(', ')}. Keep one, and drop the schemas of the others.`,
      `  - prefer-format: { format: ${formats[0]} }`,
    ],
    jwtLines(value, audiences),
    '',
    '# Each audience has a folder of its own, so that publishing one folder publishes nothing else.',
    'outputs:',
    outputLines(value, audiences, syntax),
    '',
  ]
    .flat()
    .filter((line) => line !== false)
    .join('\n');
}
