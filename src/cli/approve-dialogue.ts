// Asks for the decisions on a terminal, one resource at a time.

import { createInterface } from 'node:readline';
import type { Part } from '../api-platform/parts.js';
import type { Approvals } from '../project/approve.js';
import { printable } from '../report/escape.js';
import { count, wrapped } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { labelsOf } from '../visibility/approvals/review.js';
import type { Session } from './session.js';

/** Gives one of the choices, of which the first letter is enough. At the end of the input, the answer is `quit`. */
type Ask = <Choice extends string>(question: string, choices: readonly Choice[]) => Promise<Choice | 'quit'>;

const WIDTH = 76;

/** Each operation with its parameters, and then the fields. */
function overviewOf(resource: string, parts: readonly Part[]): string[] {
  const routes = groupBy(
    parts.filter(({ kind }) => kind !== 'field'),
    ({ name, operation }) => operation ?? name,
  );
  const lines = Array.from(routes, ([operation, own]) => {
    const parameters = labelsOf(own.filter(({ kind }) => kind === 'parameter')).map((label) =>
      label.slice(operation.length + 1),
    );
    if (parameters.length === 0) return operation;
    return own.some(({ kind }) => kind === 'operation')
      ? `${operation} with ${parameters.join(', ')}`
      : `parameters of ${operation}: ${parameters.join(', ')}`;
  });
  for (const use of ['responses', 'requests']) {
    const names = new Set(parts.filter((part) => part.use === use).map(({ name }) => name));
    const short = [...names].map((name) => (name.startsWith(`${resource}.`) ? name.slice(resource.length + 1) : name));
    if (short.length > 0) lines.push(`fields in ${use}: ${short.join(', ')}`);
  }
  return [
    resource,
    ...lines.flatMap((line) => wrapped(line, WIDTH).map((piece, index) => (index > 0 ? '    ' : '  ') + piece)),
  ];
}

/** Asks about one name after another. A part that only a declined one leads to never comes up. */
async function choose(approvals: Approvals, isOwn: (part: Part) => boolean, ask: Ask): Promise<'done' | 'quit'> {
  for (;;) {
    const open = approvals.undecided(() => false).filter(isOwn);
    // The answer about a field may settle its filters, so the parameters come last.
    const next = open.find(({ kind }) => kind !== 'parameter') ?? open[0];
    if (!next) return 'done';
    const parts = open.filter(({ name }) => name === next.name);
    const answer = await ask(`  ${labelsOf(parts).join()}?`, ['yes', 'no', 'all the rest']);
    if (answer === 'quit') return answer;
    approvals.record(
      answer === 'all the rest' ? approvals.undecided(isOwn).filter(isOwn) : parts,
      answer === 'no' ? 'declined' : 'approved',
    );
  }
}

async function askByResource(approvals: Approvals, ask: Ask, say: (lines: readonly string[]) => void): Promise<void> {
  const skipped = new Set<string>();
  for (;;) {
    // A class that is only embedded comes up once something approved leads to it.
    const waiting = approvals.undecided(() => false).filter(({ resource }) => !skipped.has(resource));
    const resource = waiting[0]?.resource;
    if (resource === undefined) return;
    const isOwn = (part: Part): boolean => part.resource === resource;
    const parts = approvals.undecided(isOwn).filter(isOwn);
    say(['', ...overviewOf(resource, parts)]);
    const left = new Set(approvals.undecided().map((part) => part.resource)).size - skipped.size;
    const answer = await ask(`Publish these? (${count(left, 'resource')} to go)`, ['all', 'none', 'choose', 'skip']);
    if (answer === 'all') approvals.record(parts, 'approved');
    else if (answer === 'none') approvals.record(waiting.filter(isOwn), 'declined');
    else if (answer === 'skip') skipped.add(resource);
    else if (answer === 'quit' || (await choose(approvals, isOwn, ask)) === 'quit') return;
    approvals.save();
  }
}

/** Saves after each resource, so that an interruption loses little. */
export async function askForDecisions(approvals: Approvals, { io }: Session): Promise<void> {
  const reader = createInterface({ input: io.stdin, terminal: false });
  const answers = reader[Symbol.asyncIterator]();
  const ask: Ask = async (question, choices) => {
    const offered = [...choices, 'quit' as const];
    for (;;) {
      io.stderr.write(
        `${printable(question)} ${offered.map((choice) => `[${choice[0]}]${choice.slice(1)}`).join(', ')}: `,
      );
      const { done, value } = await answers.next();
      const typed = done ? 'quit' : value.trim().toLowerCase();
      const choice = typed && offered.find((other) => other.startsWith(typed));
      if (choice) return choice;
      io.stderr.write('Type one of the letters in brackets.\n');
    }
  };
  const say = (lines: readonly string[]): void =>
    void io.stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
  await askByResource(approvals, ask, say).finally(() => reader.close());
}
