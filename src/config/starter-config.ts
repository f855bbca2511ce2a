import { planRenames } from '../decorators/rename-operations/plan.js';
import { repaired } from '../decorators/repair/rules.js';
import { fileStems } from '../io/file-stems.js';
import { AUDIENCES_BY } from '../openapi/api-platform/audiences.js';
import { FORMATS } from '../openapi/api-platform/formats.js';
import { loginsIn, refreshesIn } from '../openapi/api-platform/login.js';
import type { OpenApiFile } from '../openapi/document.js';
import { INTERNAL_FLAG, nodesWith } from '../openapi/marks/marks.js';
import { labelOf, markersOf } from '../openapi/operations/operations.js';
import { resourceMediaTypesOf } from '../openapi/overview.js';
import { freeName } from '../text/wording.js';
import { validate } from '../validate/index.js';
import type { Dict } from '../value/value.js';

const RESOURCE_FORMATS = ['jsonld', 'json', 'jsonhal', 'jsonapi'];
const quoted = (text: string): string => JSON.stringify(text);

/** The split drops the routes that carry no marker, so `jwt` comes first and marks them for every audience. */
function jwtLines(document: Dict, audiences: readonly string[]): string[] {
  const logins = loginsIn(document);
  const tag = audiences.length > 0 ? [`tag: [${audiences.map(quoted).join(', ')}]`] : [];
  const [login] = logins;
  if (!login || logins.length > 1 || tag.length === 0 || markersOf(login).length > 0)
    return ['# To document the routes of the JWT bundles:', `# - jwt: { ${tag.join()} }`];
  const options = [
    `loginPath: ${quoted(login.path)}`,
    ...(refreshesIn(document).length === 0 ? ['noRefresh: true'] : []),
    ...tag,
  ];
  return [
    `# ${quoted(labelOf(login))} has no marker. Give it those of the audiences that log in there.`,
    `- jwt: { ${options.join(', ')} }`,
  ];
}

const indented = (lines: readonly string[], depth: number): string[] => lines.map((line) => ' '.repeat(depth) + line);

/** The format to keep, if the resources come in several. */
function preferFormatLines(document: Dict, isForClient: boolean): string[] {
  const served = resourceMediaTypesOf(document);
  const formats = RESOURCE_FORMATS.filter((format) => served.has(FORMATS.get(format) ?? ''));
  if (formats.length < (isForClient ? 1 : 2)) return [];
  return [
    `# The export offers ${formats.join(', ')}. Keep one, and the type in which errors are sent.`,
    `- prefer-format: { format: ${formats[0]}, keep: application/problem+json${isForClient ? ', stripSuffix: true' : ''} }`,
  ];
}

/** The steps that make a document suit a generator. Those that settle the schemas come before those that name them. */
async function clientLines(document: Dict): Promise<string[]> {
  const { pins } = await planRenames(document, new Map(), (_, isMachineMade) => isMachineMade);
  return [
    '- partial-patch',
    '- fold-parameters',
    ...preferFormatLines(document, true),
    '- require-properties: { notNull: true }',
    '- dedupe-schemas',
    '- extract-enums',
    '- prune',
    ...(pins.length === 0
      ? ['- rename-operations']
      : [
          '# These names would collide. Choose better ones.',
          `- rename-operations: { map: [${pins.map(quoted).join(', ')}] }`,
        ]),
    '- rename-schemas: { case: pascal, short: true }',
    '- sort',
  ];
}

/** `finishing` are steps for every output that come after its filters, so that no name is taken from an internal part. */
function outputLines(
  document: Dict,
  audiences: readonly string[],
  syntax: string,
  finishing: readonly string[],
): string[] {
  const hiding = '- hide # what is flagged x-internal, now or later';
  const hasFlags = nodesWith(document, INTERNAL_FLAG).length > 0;
  const stems = fileStems(audiences);
  const whole = freeName('full', '-', (name) => [...stems.values()].some((stem) => stem.toLowerCase() === name));
  const output = (folder: string, filters: readonly string[]): string[] => {
    const steps = [...filters, ...finishing];
    return [
      `- file: ${quoted(`docs/${folder}/api.${syntax}`)}`,
      ...(steps.length > 0 ? ['  steps:', ...indented(steps, 4)] : []),
    ];
  };
  return [
    '# Every operation, internal ones too. Do not publish this folder.',
    ...output(whole, []),
    ...[...stems].flatMap(([tag, stem]) =>
      output(stem, [`- split: { tag: ${quoted(tag)}, stripMarker: true }`, hiding]),
    ),
    ...(stems.size === 0 && hasFlags ? output('public', [hiding]) : []),
  ];
}

/** A working config for an export, with its formats and its tags. `input` is the export's path from the config. */
export async function starterConfig(
  { value, syntax }: OpenApiFile,
  input: string,
  isForClient: boolean,
): Promise<string> {
  const { document } = repaired(value);
  const audiences = [...AUDIENCES_BY.marker.in(document).keys()];
  const steps = [
    ...(document !== value || isForClient ? ['# Fixes the errors that make an export invalid.', '- repair'] : []),
    ...(isForClient ? [] : preferFormatLines(document, false)),
    ...jwtLines(document, audiences),
  ];
  return [
    '# yaml-language-server: $schema=./node_modules/oas-tool/dist/config.schema.json',
    '# Build with `oas-tool run`. Paths are relative to this file.',
    '',
    '# To export on each run: input: { command: [php, bin/console, api:openapi:export] }',
    `input: ${quoted(input)}`,
    '',
    ...((await validate(document)).length === 0
      ? ['# Write nothing if an output is invalid OpenAPI.', 'validate: true']
      : ['# `oas-tool validate` lists the errors that repair leaves. Once they are fixed:', '# validate: true']),
    '',
    '# For every output, in this order. `oas-tool --help` lists the steps.',
    'steps:',
    ...indented(steps, 2),
    '',
    '# Each audience has a folder of its own, so that publishing one folder publishes nothing else.',
    'outputs:',
    ...indented(outputLines(document, audiences, syntax, isForClient ? await clientLines(document) : []), 2),
    '',
  ].join('\n');
}
