// Which parts the names on the command line of `approve` stand for.

import type { Part } from '../api-platform/parts.js';
import { OasError } from '../error.js';
import { METHODS } from '../openapi/grammar/node-types.js';
import { suggestionForPart } from '../text/part-spelling.js';
import type { Verdict } from '../visibility/approvals/decisions.js';
import type { Approvals } from './approve.js';

const isIn = (group: string, { resource, className }: Part): boolean => group === resource || group === className;

/** A name may say which use it means, as a line of the file does. */
function isNamed(given: string, { name, use }: Part): boolean {
  const [, bare, uses] = /^(.*) \(([a-z, ]+)\)$/s.exec(given) ?? [];
  return (
    given === name || given === `${name}[]` || (bare === name && use !== undefined && uses?.includes(use) === true)
  );
}

const isMeant = (given: string, part: Part): boolean => isNamed(given, part) || isIn(given, part);

/** A name decides what is undecided of it, and otherwise changes the earlier decision. */
function partsNamed(approvals: Approvals, given: string, verdict: Verdict, reached: readonly Part[]): Part[] {
  const { decisions } = approvals;
  const all = approvals.allParts.filter((part) => isMeant(given, part));
  const undecided = reached.filter((part) => isMeant(given, part));
  if (all.length === 0) {
    const isPartName = /[. ]/.test(given);
    const names = approvals.allParts.map(({ name, resource }) => (isPartName ? name : resource));
    const hint = METHODS.includes(given.toLowerCase())
      ? ` Put an operation in quotes: '${given} /books'.`
      : suggestionForPart(given, names) || ' What is marked, or removed by an earlier step, needs no decision.';
    throw new OasError(
      `"${given}" is no resource, operation, parameter or field that ${approvals.name} decides.${hint} Nothing was recorded.`,
    );
  }
  if (all.some((part) => isNamed(given, part))) {
    const decided = all.filter((part) => decisions.on(part));
    return [undecided, decided].find(({ length }) => length > 0) ?? all;
  }
  // A no to a class also holds where another one embeds it.
  if (verdict === 'declined')
    return approvals.parts((part) => decisions.on(part) !== 'declined').filter((part) => isIn(given, part));
  // A yes to a class never approves a field that someone has declined.
  return undecided.length > 0 || all.some((part) => decisions.on(part)) ? undecided : all;
}

/** Records one verdict on all that the names stand for. */
export function decideNamed(approvals: Approvals, names: readonly string[], verdict: Verdict): void {
  const { decisions } = approvals;
  const reachable = approvals.parts((part) => decisions.on(part) !== 'declined');
  for (const name of names) {
    const own = reachable.filter((part) => isIn(name, part));
    const operations = own.filter(({ kind }) => kind === 'operation');
    // A no to a resource withdraws it whole. A yes takes back only such a no, and never one to a single part.
    if (verdict === 'declined') approvals.record(operations, verdict);
    else if (own.every((part) => decisions.on(part) === 'declined'))
      approvals.record(operations.length > 0 ? operations : own, verdict);
  }
  // A yes reaches only as far as the named parts lead, and not to a field that some other undecided operation shows.
  const isWanted = (part: Part): boolean => names.some((name) => isMeant(name, part));
  const reached = approvals.undecided((part) => isWanted(part) === (verdict === 'approved'));
  approvals.record(
    names.flatMap((name) => partsNamed(approvals, name, verdict, reached)),
    verdict,
  );
}
