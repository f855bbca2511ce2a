import type { Part } from '../api-platform/parts.js';
import { requireConfig } from '../config/find-config.js';
import { OasError } from '../error.js';
import { Approvals } from '../project/approve.js';
import { decideNamed } from '../project/approve-names.js';
import { printable } from '../report/escape.js';
import { compareTexts } from '../text/identifiers.js';
import { spelledAsPart } from '../text/part-spelling.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { labelsOf, undecidedCount, undecidedInWords } from '../visibility/approvals/review.js';
import { askForDecisions } from './approve-dialogue.js';
import type { CommandSpec } from './command.js';
import type { CommonFlags, Session } from './session.js';

interface ApproveFlags extends CommonFlags {
  readonly all?: boolean;
  readonly decline?: boolean;
}

function listUndecided(session: Session, undecided: readonly Part[]): void {
  const groups = [...groupBy(undecided, ({ resource }) => resource)].sort(([a], [b]) => compareTexts(a, b));
  for (const [resource, parts] of groups)
    session.io.stdout.write(
      [resource, ...labelsOf(parts).map((label) => `  ${label}`)].map((line) => `${printable(line)}\n`).join(''),
    );
}

/** What has changed in the file, and what is left to do. */
function summaryOf(approvals: Approvals, wasListed: boolean): string[] {
  const recorded = Array.from(
    approvals.recorded,
    ([verdict, parts]) => `${verdict} ${count(labelsOf(parts).length, 'part')}: ${someOf(labelsOf(parts))}`,
  );
  const { dropped, reversed } = approvals;
  const undecided = approvals.undecided();
  const rest = wasListed
    ? [`${undecidedCount(undecided)}. Name the resources or parts to approve, or give --all. --decline says no.`]
    : [`${undecidedCount(undecided)}:`, ...undecidedInWords(undecided).map((line) => `  ${line}`)];
  return [
    ...(recorded.length > 0 ? recorded : ['no decision has changed']),
    ...(reversed.length > 0 ? [`That reverses the earlier decision on ${someOf(labelsOf(reversed))}.`] : []),
    ...(dropped.length > 0
      ? [
          `dropped the lines of ${count(dropped.length, 'part')} that the export does not have: ${someOf(dropped)}. If the export is stale, restore them.`,
        ]
      : []),
    ...(undecided.length > 0 ? rest : ['Nothing is undecided. To build the outputs, run `oas-tool run`.']),
  ];
}

async function approve(session: Session, file: string, names: readonly string[], flags: ApproveFlags): Promise<void> {
  if (flags.all && names.length > 0)
    throw new OasError('--all takes all that is undecided. Give it, or names, but not both.');
  if (flags.decline && !flags.all && names.length === 0)
    throw new OasError('--decline needs the names of parts, or --all.');
  const { files, io } = session;
  const approvals = await Approvals.open(await requireConfig(files, flags.config), file, files, session.host(flags));
  const verdict = flags.decline ? 'declined' : 'approved';
  const isListing = !flags.all && names.length === 0 && !io.stdin.isTTY;
  if (isListing) listUndecided(session, approvals.undecided());
  else if (flags.all)
    approvals.record(
      approvals.undecided(() => verdict === 'approved'),
      verdict,
    );
  else if (names.length > 0) decideNamed(approvals, names.map(spelledAsPart), verdict);
  else await askForDecisions(approvals, session);
  if (!isListing || approvals.dropped.length > 0) approvals.save();
  session.summarize(approvals.name, summaryOf(approvals, isListing), flags);
}

export const APPROVE_COMMAND: CommandSpec = {
  name: 'approve',
  summary: 'Decide which operations, parameters and fields an audience may see',
  example: "api/public.txt Book 'GET /authors' Author.name",
  configure: (command, session) =>
    command
      .argument('<file>', 'the file that `hide: { approved: FILE }` names in the config')
      .argument(
        '[names...]',
        "a resource, a field as in Book.margin, 'GET /books' or 'GET /books?author' (default: ask on a terminal, and else list what is undecided)",
      )
      .option('--all', 'decide all that is undecided')
      .option('--decline', 'say no to all of them instead of yes')
      .option('--quiet', 'print no summary')
      .action((file: string, names: string[], flags: ApproveFlags) => approve(session, file, names, flags)),
};
