import { AUDIENCES_BY } from '../api-platform/audiences.js';
import { FORMATS } from '../api-platform/formats.js';
import { loginsIn, refreshesIn } from '../api-platform/login.js';
import { defaultMediaTypeOf } from '../api-platform/negotiation.js';
import { resourceMediaTypesOf } from '../api-platform/overview.js';
import type { DocumentFile } from '../api-platform/read.js';
import { repaired } from '../decorators/repair/rules.js';
import type { Document } from '../openapi/document.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { audiencesOf, labelOf } from '../openapi/operations/operations.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { requiredSchemes } from '../openapi/references/scopes.js';
import { validate } from '../validate/index.js';
import { keysOf } from '../value/value.js';
import { indented, outputLines, quoted } from './starter-outputs.js';

const RESOURCE_FORMATS = ['jsonld', 'json', 'jsonhal', 'jsonapi'];

/** What the bundles do, but the export does not say. Only the user knows whether it is so. */
function jwtOffers(document: Document): string[] {
  const isUnsent = keysOf(sectionOf(document, 'securitySchemes')).length > 0 && requiredSchemes(document).size === 0;
  return [
    ...(isUnsent
      ? ['# No operation requires the token, so a client would never send it. To require it, add: secure: true']
      : []),
    ...(refreshesIn(document).length === 0
      ? ["# With gesdinet's bundle, replace noRefresh by its route: refreshPath: /api/token/refresh"]
      : []),
  ];
}

/** The split drops the routes that carry no mark, so `jwt` comes first and marks them for every audience. */
function jwtLines(document: Document, audiences: readonly string[]): string[] {
  const [login, ...others] = loginsIn(document);
  const tag = audiences.length > 0 ? [`tag: [${audiences.map(quoted).join(', ')}]`] : [];
  if (!login || others.length > 0)
    return ['# To document the routes of the JWT bundles:', `# - jwt: { ${tag.join()} }`];
  const options = [
    `loginPath: ${quoted(login.path)}`,
    ...(refreshesIn(document).length === 0 ? ['noRefresh: true'] : []),
    ...tag,
  ];
  const step = `- jwt: { ${options.join(', ')} }`;
  return tag.length > 0 && audiencesOf(login).length === 0
    ? [
        `# ${quoted(labelOf(login))} has no mark. Mark it for the audiences that log in there.`,
        ...jwtOffers(document),
        step,
      ]
    : ['# To document the routes of the JWT bundles, use the step below.', ...jwtOffers(document), `# ${step}`];
}

const CONVERT_LINES = [
  '# The export is OpenAPI 3.2, which OpenAPI Generator and RTK Query refuse. For those, use the step below.',
  '# - convert: { openapi: "3.0" }',
];

/** The server reads no HAL, and JSON:API only in another form than the export shows. */
const UNREADABLE_FORMATS = ['jsonhal', 'jsonapi'];

/** The format to keep, if the resources come in several. */
function preferFormatLines(document: Document): string[] {
  const served = resourceMediaTypesOf(document);
  const formats = RESOURCE_FORMATS.filter((format) => served.has(FORMATS.get(format) ?? ''));
  if (formats.length < 2) return [];
  const usual = formats.find((format) => FORMATS.get(format) === defaultMediaTypeOf(document)) ?? formats[0];
  if (UNREADABLE_FORMATS.includes(usual ?? ''))
    return [
      `# The server answers in ${usual} by default, but cannot read the export's request bodies in it. So every format stays.`,
      '# `oas-tool client` chooses the right one for each direction.',
    ];
  return [
    `# The export offers ${formats.join(', ')}. Keep the server's default, and the type in which errors are sent.`,
    `- prefer-format: { format: ${usual}, keep: application/problem+json }`,
  ];
}

interface Starter {
  /** The paths of the export and of the config's JSON Schema, from the config. */
  readonly input: string;
  readonly schema: string;
  readonly exportCommand: readonly string[];
  readonly isLaravel: boolean;
  readonly isForClient: boolean;
}

/** A working config for an export, with its formats and its tags. */
export async function starterConfig(
  { document: exported, syntax }: DocumentFile,
  { input, schema, exportCommand, isLaravel, isForClient }: Starter,
): Promise<string> {
  const { document } = repaired(exported);
  const audiences = [...AUDIENCES_BY.marker.in(document).keys()];
  const steps = [
    ...(document !== exported || isForClient ? ['# Fixes the errors that make an export invalid.', '- repair'] : []),
    ...(isForClient ? [] : preferFormatLines(document)),
    // The JWT bundles are Symfony's.
    ...(isLaravel ? [] : jwtLines(document, audiences)),
    ...(isForClient && minorVersionOf(document) >= 2 ? CONVERT_LINES : []),
  ];
  return [
    `# yaml-language-server: $schema=${schema}`,
    '# Build with `oas-tool run`. Paths are relative to this file.',
    '',
    `# To export on each run: input: { command: [${exportCommand.join(', ')}] }`,
    `input: ${quoted(input)}`,
    '',
    ...((await validate(document)).length === 0
      ? ['# Write nothing if an output is invalid OpenAPI.', 'validate: true']
      : ['# `oas-tool validate` lists the errors that repair leaves. Once they are fixed:', '# validate: true']),
    '',
    '# Where `oas-tool check --against HEAD --accept` records the breaking changes that you intend.',
    'accepted: oas-tool.accepted.yaml',
    '',
    '# For every output, in this order. `oas-tool help` lists the steps.',
    'steps:',
    ...indented(steps, 2),
    '',
    '# Each audience has a folder of its own, so that publishing one folder publishes nothing else.',
    'outputs:',
    ...indented(await outputLines(document, audiences, syntax, isForClient), 2),
    '',
  ].join('\n');
}
