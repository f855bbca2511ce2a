// The commands that read documents and report on them.

import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { type OpenApiFile, readOpenApi } from '../openapi/document.js';
import { type Overview, overviewOf } from '../openapi/overview.js';
import { externalWarnings } from '../pipeline/run.js';
import { findConfig } from '../project/config-file.js';
import { Repository } from '../project/git.js';
import { changeItems, faultItems } from '../project/review.js';
import { printable } from '../report/escape.js';
import { REPORT_FORMATS, type ReportFormat, render, tally } from '../report/index.js';
import { OasError } from '../source/error.js';
import { count } from '../source/wording.js';
import { addCommand, INPUT_HELP, reportOption } from './flags.js';
import type { CommonFlags, Session } from './session.js';

export interface ReportFlags extends CommonFlags {
  readonly report: ReportFormat;
}

const FAILING_LEVELS = {
  breaking: ['breaking'],
  warning: ['breaking', 'warning'],
  any: ['breaking', 'warning', 'info'],
  never: [],
};

function describe({
  openapi,
  title,
  version,
  counts,
  formats,
  mediaTypes,
  tags,
  untagged,
  unusedSchemas,
}: Overview): string {
  const lines = [
    `${title} ${version} (OpenAPI ${openapi})`.trim(),
    [
      count(counts.paths, 'path'),
      count(counts.webhooks, 'webhook'),
      count(counts.operations, 'operation'),
      count(counts.schemas, 'schema'),
    ].join(', '),
    `Formats: ${formats.join(', ') || 'none'}`,
    `Media types: ${mediaTypes.join(', ') || 'none'}`,
    'x-apiplatform-tag:',
    ...[...tags, { name: '(none)', operations: untagged }].map(
      ({ name, operations }) => `  ${name}: ${count(operations, 'operation')}`,
    ),
    `Unused schemas: ${unusedSchemas.length}`,
    ...unusedSchemas.map((name) => `  ${name}`),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

/** A file, `-`, or `REV:path`. A file wins, since its name may have a colon too. */
async function readSide(session: Session, side: string): Promise<OpenApiFile> {
  const [, revision, path] = /^([^:]+):(.+)$/.exec(side) ?? [];
  if (!revision || !path || (await session.files.find(resolve(session.io.cwd, side))))
    return (await session.input(side, {})).source;
  return readOpenApi(await (await Repository.around(session.io.cwd)).show(revision, path), side);
}

export function addInspectCommands(program: Command, session: Session): void {
  const { stdout } = session.io;

  addCommand(
    program,
    'info',
    'Show the counts, formats, tags and unused schemas of a document',
    'openapi.json --report json',
  )
    .argument('[input]', INPUT_HELP)
    .addOption(reportOption(['text', 'json']))
    .action(async (argument: string | undefined, flags: ReportFlags) => {
      const { source } = await session.input(argument, flags);
      session.warn(source.warnings, flags);
      const overview = overviewOf(source.value);
      stdout.write(flags.report === 'json' ? `${JSON.stringify(overview, null, 2)}\n` : describe(overview));
    });

  addCommand(
    program,
    'diff',
    'List what changed on the wire, and fail on a breaking change',
    'main:docs/public.yaml docs/public.yaml',
  )
    .argument('<base>', 'a file, - for stdin, or REV:path')
    .argument('<new>', 'the same')
    .addOption(
      new Option('--fail-on <level>', 'the least that gives exit 1')
        .choices(Object.keys(FAILING_LEVELS))
        .default('breaking'),
    )
    .addOption(reportOption(REPORT_FORMATS))
    .action(
      async (baseSide: string, nextSide: string, flags: ReportFlags & { failOn: keyof typeof FAILING_LEVELS }) => {
        if (baseSide === '-' && nextSide === '-') throw new OasError('only one side can come from stdin.');
        const [base, next] = [await readSide(session, baseSide), await readSide(session, nextSide)];
        session.warn([...base.warnings, ...next.warnings], flags);
        const items = changeItems(base, next, (await findConfig(session.files, flags.config))?.accepted() ?? []);
        stdout.write(render([{ title: `${base.name} → ${next.name}: ${tally(items)}`, items }], flags.report));
        const failing: readonly string[] = FAILING_LEVELS[flags.failOn];
        if (items.some(({ level }) => failing.includes(level))) session.exitCode = 1;
      },
    );

  addCommand(program, 'validate', 'Check that a document is valid OpenAPI', 'openapi.json --report github')
    .argument('[input]', INPUT_HELP)
    .addOption(reportOption(REPORT_FORMATS))
    .action(async (argument: string | undefined, flags: ReportFlags) => {
      const { source } = await session.input(argument, flags);
      session.warn([...source.warnings, ...externalWarnings(source.value)], flags);
      const items = await faultItems(source);
      const repairable = items.filter((item) => item.repairable).length;
      const state =
        items.length === 0
          ? 'valid'
          : `invalid: ${count(items.length, 'fault')}, of which \`oas-tool repair\` mends ${repairable}`;
      stdout.write(render([{ title: `${source.name} is ${state}`, items }], flags.report));
      if (items.length > 0) session.exitCode = 1;
    });
}
