// Which parts the names on the command line of `approve` stand for.

import type { Part } from '../api-platform/parts.js';
import { OasError } from '../error.js';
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
  const all = approvals.allParts().filter((part) => isMeant(given, part));
  const undecided = reached.filter((part) => isMeant(given, part));
  if (all.length === 0) {
    const names = approvals.allParts().flatMap(({ name, resource }) => [name, resource]);
    const problem = `"${given}" is no resource, operation, parameter or field that ${approvals.name} decides.`;
    throw new OasError(`${problem}${suggestionForPart(given, names)} Nothing was recorded.`);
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
  for (const name of names) {
    const operations = approvals.allParts().filter((part) => part.kind === 'operation' && isIn(name, part));
    // A no to a resource withdraws it whole, and a yes takes such a no back.
    if (verdict === 'declined' || operations.every((part) => decisions.on(part) === 'declined'))
      approvals.record(operations, verdict);
  }
  // A yes reaches only as far as the named parts lead, and not to a field that some other undecided operation shows.
  const isWanted = (part: Part): boolean => names.some((name) => isMeant(name, part));
  const reached = approvals.undecided((part) => isWanted(part) === (verdict === 'approved'));
  approvals.record(
    names.flatMap((name) => partsNamed(approvals, name, verdict, reached)),
    verdict,
  );
}
