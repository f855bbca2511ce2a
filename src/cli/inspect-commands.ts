// The commands that read documents and report on them.

import { resolve } from 'node:path';
import { Option } from 'commander';
import { overviewOf } from '../api-platform/overview.js';
import { type DocumentFile, readOpenApi } from '../api-platform/read.js';
import { findConfig } from '../config/find-config.js';
import type { Level } from '../diff/classify.js';
import { asOasError, OasError } from '../error.js';
import { Repository } from '../io/git.js';
import { externalWarnings } from '../pipeline/result.js';
import { breaksOnlyUnstable, changelogBetween } from '../project/changelog.js';
import { type DiffInput, judgedDiff } from '../project/diff.js';
import { validationSection } from '../project/validation.js';
import { adviceOn } from '../report/changelog/advice.js';
import { renderChangelog } from '../report/changelog/index.js';
import { printableJson } from '../report/escape.js';
import { REPORT_FORMATS, type ReportFormat } from '../report/index.js';
import { renderOverview } from '../report/overview.js';
import { type Item, tally } from '../report/report.js';
import { textOf } from '../value/value.js';
import { hasInternalMarks } from '../visibility/internal-marks.js';
import type { CommandSpec } from './command.js';
import { INPUT_HELP, reportOption } from './flags.js';
import { printReport, type ReportFlags, withReportFlags } from './reports.js';
import type { Io, Session } from './session.js';

const FAILING_LEVELS = {
  breaking: ['breaking'],
  warning: ['breaking', 'warning'],
  any: ['breaking', 'warning', 'info'],
  never: [],
} as const;

interface DiffFlags extends Omit<ReportFlags, 'report'> {
  readonly report: ReportFormat | 'changelog';
  readonly failOn: keyof typeof FAILING_LEVELS;
}

async function isRevision(name: string, { cwd, env }: Io): Promise<boolean> {
  const tree = Repository.around(cwd, env).then((repository) => repository.treeOf(name));
  return typeof (await tree.catch(asOasError)) === 'string';
}

/** A file, `-`, or `REV:path`. A file wins, since its name may have a colon too. */
async function readSide(session: Session, side: string): Promise<DiffInput> {
  const [, revision, path] = /^([^:]+):(?!\/\/)(.+)$/.exec(side) ?? [];
  const { cwd, env } = session.io;
  const isFile = side === '-' || (await session.files.has(resolve(cwd, side)));
  if (!isFile && !revision && (await isRevision(side, session.io)))
    throw new OasError(`${side} is a git revision, and diff compares documents. Name one in it, as ${side}:PATH.`);
  if (!revision || !path || isFile) {
    const { source, file } = await session.input(side, {});
    return { source, file };
  }
  const repository = await Repository.around(cwd, env);
  const { file, bytes } = await repository.show(revision, path);
  return { source: await readOpenApi(bytes, side), file, git: { repository, revision } };
}

async function info(session: Session, argument: string | undefined, flags: ReportFlags): Promise<void> {
  const { source } = await session.input(argument, flags);
  session.warn(source.warnings, flags);
  const overview = overviewOf(source.document);
  session.io.stdout.write(flags.report === 'json' ? `${printableJson(overview)}\n` : renderOverview(overview));
}

/** A changelog is written to be published, so it should come from documents that are. */
function markWarnings(sides: readonly DocumentFile[], items: readonly Item[]): string[] {
  const named = new Set(items.flatMap(({ releaseNote }) => releaseNote?.operations ?? []));
  const marked = new Set(sides.filter(({ document }) => hasInternalMarks(document, named)).map(({ name }) => name));
  if (marked.size === 0) return [];
  const cause = `${[...marked].join(' and ')} still ${marked.size > 1 ? 'have' : 'has'} internal marks`;
  return [`${cause}, so the changelog may name internal parts. Apply split and hide first, and compare the results.`];
}

/** Swapped arguments give a report that looks right, and says the opposite. */
function orderNotes(base: DocumentFile, next: DocumentFile): string[] {
  const [old = '', current = ''] = [base, next].map(({ document }) => textOf(document.at(['info', 'version'])));
  const [from, to] = [old, current].map((version) => /^v?(\d+(?:\.\d+)*)(?:$|[-+])/i.exec(version)?.[1]);
  if (!from || !to || from.localeCompare(to, 'en', { numeric: true }) <= 0) return [];
  return [`info.version goes down, from ${old} to ${current}. diff takes the old document first.`];
}

async function diff(session: Session, baseSide: string, nextSide: string, flags: DiffFlags): Promise<void> {
  if (baseSide === '-' && nextSide === '-') throw new OasError('only one side can come from stdin.');
  const sides = [await readSide(session, baseSide), await readSide(session, nextSide)] as const;
  const [{ source: base }, { source: next }] = sides;
  session.warn([...base.warnings, ...next.warnings], flags);
  const config = await findConfig(session.files, flags.config);
  const { items, notes } = await judgedDiff(sides, config, session.files, session.io);
  const failing: readonly Level[] = FAILING_LEVELS[flags.failOn];
  const isFailure = items.some(({ level }) => failing.includes(level));
  const sections = [{ name: next.name, title: `${base.name} → ${next.name}: ${tally(items)}`, items, isFailure }];
  const { report, level } = flags;
  if (report === 'changelog') {
    session.warn(markWarnings([base, next], items), flags);
    const changelog = changelogBetween(base.document, next.document, config);
    session.io.stdout.write(renderChangelog(changelog, level));
    session.note(adviceOn(changelog, breaksOnlyUnstable(base.document, next.document, config)), flags);
    if (isFailure) session.exitCode = 1;
  } else await printReport(session, sections, { ...flags, report }, failing);
  session.note([...orderNotes(base, next), ...notes], flags);
}

async function validate(session: Session, argument: string | undefined, flags: ReportFlags): Promise<void> {
  const { source, file } = await session.input(argument, flags);
  session.warn([...source.warnings, ...externalWarnings(source.document)], flags);
  await printReport(
    session,
    [await validationSection(source, { withWarnings: true, isOnDisk: file !== undefined })],
    flags,
  );
}

export const INSPECT_COMMANDS: readonly CommandSpec[] = [
  {
    name: 'info',
    summary: 'Show the counts, formats, audiences and unused schemas of a document',
    example: 'openapi.json --report json',
    configure: (command, session) =>
      command
        .argument('[input]', INPUT_HELP)
        .addOption(reportOption(['text', 'json']))
        .action((argument: string | undefined, flags: ReportFlags) => info(session, argument, flags)),
  },
  {
    name: 'diff',
    summary: 'List what changed for clients, and fail on a breaking change',
    example: 'main:docs/public.yaml docs/public.yaml',
    configure(command, session) {
      const failOn = new Option('--fail-on <level>', 'the lowest level that gives exit code 1');
      withReportFlags(command, [...REPORT_FORMATS, 'changelog'])
        .argument('<base>', 'the old document: a file, - for stdin, or REV:path')
        .argument('<new>', 'the new document, given in the same way')
        .addOption(failOn.choices(Object.keys(FAILING_LEVELS)).default('breaking'))
        .action((base: string, next: string, flags: DiffFlags) => diff(session, base, next, flags));
    },
  },
  {
    name: 'validate',
    summary: 'Check that a document is valid OpenAPI',
    example: 'openapi.json --report github',
    configure: (command, session) =>
      withReportFlags(command)
        .argument('[input]', INPUT_HELP)
        .action((argument: string | undefined, flags: ReportFlags) => validate(session, argument, flags)),
  },
];
