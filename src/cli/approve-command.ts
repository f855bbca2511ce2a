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

function listUndecided(session: Session, approvals: Approvals, flags: ApproveFlags): void {
  const undecided = approvals.undecided();
  const groups = [...groupBy(undecided, ({ resource }) => resource)].sort(([a], [b]) => compareTexts(a, b));
  for (const [resource, parts] of groups)
    session.io.stdout.write(
      [resource, ...labelsOf(parts).map((label) => `  ${label}`)].map((line) => `${printable(line)}\n`).join(''),
    );
  const advice = 'Nothing was recorded: name the resources or parts to approve, or give --all. --decline says no.';
  session.summarize(
    approvals.name,
    [undecided.length > 0 ? `${undecidedCount(undecided)}. ${advice}` : 'nothing is undecided.'],
    flags,
  );
}

async function approve(session: Session, file: string, names: readonly string[], flags: ApproveFlags): Promise<void> {
  if (flags.all && names.length > 0)
    throw new OasError('--all takes all that is undecided. Give it, or names, but not both.');
  if (flags.decline && !flags.all && names.length === 0)
    throw new OasError('--decline needs the names of parts, or --all.');
  const { files, io } = session;
  const approvals = await Approvals.open(await requireConfig(files, flags.config), file, files, session.host(flags));
  const verdict = flags.decline ? 'declined' : 'approved';
  const dropped: string[] = [];
  const save = (): void => void dropped.push(...approvals.save());
  if (flags.all)
    approvals.record(
      approvals.undecided(() => verdict === 'approved'),
      verdict,
    );
  else if (names.length > 0) decideNamed(approvals, names.map(spelledAsPart), verdict);
  else if (io.stdin.isTTY) await askForDecisions(approvals, session, save);
  else return listUndecided(session, approvals, flags);
  save();

  const recorded = Array.from(
    approvals.recorded,
    ([word, parts]) => `${word} ${count(labelsOf(parts).length, 'part')}: ${someOf(labelsOf(parts))}`,
  );
  const undecided = approvals.undecided();
  session.summarize(
    approvals.name,
    [
      ...(recorded.length > 0 ? recorded : ['no decision has changed']),
      ...(dropped.length > 0
        ? [`dropped the lines of ${count(dropped.length, 'part')} that the API no longer has: ${someOf(dropped)}`]
        : []),
      ...(undecided.length > 0
        ? [`${undecidedCount(undecided)}:`, ...undecidedInWords(undecided).map((line) => `  ${line}`)]
        : ['Nothing is undecided. To build the outputs, run `oas-tool run`.']),
    ],
    flags,
  );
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
      .option('--decline', 'say no instead of yes')
      .option('--quiet', 'print no summary')
      .action((file: string, names: string[], flags: ApproveFlags) => approve(session, file, names, flags)),
};
