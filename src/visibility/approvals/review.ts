// One document, held against an approvals file.

import { filtersOf } from '../../api-platform/filters.js';
import { type Part, type PlacedPart, partsIn } from '../../api-platform/parts.js';
import type { Document } from '../../openapi/document.js';
import type { Mark } from '../../openapi/marks/marks.js';
import { compareTexts } from '../../text/identifiers.js';
import { count, someOf } from '../../text/wording.js';
import { groupBy } from '../../value/group-by.js';
import { lazy } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import type { Decisions } from './decisions.js';
import { labelFor } from './file.js';

/** The key of the marks that stand for the file's decisions. It is never written into a document. */
export const APPROVAL_KEY = '--approved';

/** Each name once, with all its uses. */
export const labelsOf = (parts: readonly Part[]): string[] =>
  Array.from(
    groupBy(parts, ({ name }) => name),
    ([name, alike]) =>
      labelFor(
        name,
        alike.map(({ use }) => use),
      ),
  );

export class Review {
  /** `hidden` are the places that go for a mark, and so need no decision. */
  constructor(
    readonly file: string,
    private readonly decisions: Decisions,
    private readonly document: Document,
    private readonly hidden: PathSet,
  ) {}

  /** The parts that the open ones lead to. The filter of a field that is closed goes with that field, so it is left out. */
  parts(isOpen: (part: Part) => boolean): PlacedPart[] {
    const { document, hidden } = this;
    const parts = partsIn(document, (part) => !hidden.covers(part.path) && isOpen(part)).filter(
      ({ path }) => !hidden.covers(path),
    );
    const closed = parts.filter((part) => part.kind === 'field' && !isOpen(part)).map(({ path }) => path);
    if (closed.length === 0) return parts;
    const filters = new PathSet(filtersOf(document, closed));
    return parts.filter(({ path }) => !filters.covers(path));
  }

  private readonly notDeclined = lazy(() => this.parts((part) => this.decisions.on(part) !== 'declined'));

  /** With those that only another undecided part leads to. */
  readonly undecided = lazy(() => this.notDeclined().filter((part) => !this.decisions.on(part)));

  /** The names in the file that this document lacks. Each is a typo, or a part that would be decided at once if it came back. */
  gone(): string[] {
    const without = (names: readonly string[], parts: readonly Part[]): string[] => {
      const present = new Set(parts.map(({ name }) => name));
      return names.filter((name) => !present.has(name));
    };
    const unreached = without([...this.decisions.byName.keys()], this.notDeclined());
    return unreached.length > 0
      ? without(
          unreached,
          this.parts(() => true),
        )
      : [];
  }

  /** A mark on each place that must go. A field that is approved in one direction goes only where it travels in the other. */
  readonly marks = lazy((): Mark[] => {
    const { decisions, file } = this;
    const isApproved = (part: Part): boolean => decisions.on(part) === 'approved';
    const parts = this.undecided().length > 0 ? this.parts(isApproved) : this.notDeclined();
    return parts
      .filter((part) => !isApproved(part))
      .map((part) => {
        const isLocal = [...(decisions.byName.get(part.name)?.values() ?? [])].includes('approved');
        const scope = isLocal && part.kind === 'field' ? ` for ${part.use}` : '';
        return {
          path: part.path,
          key: APPROVAL_KEY,
          value: `${decisions.on(part) ?? 'undecided'}${scope} in ${file}`,
          isLocal,
        };
      });
  });
}

const LISTED = 5;

/** Names the undecided parts in a few lines. An operation that is new stands for its parameters. */
export function undecidedInWords(undecided: readonly Part[]): string[] {
  const operations = new Set(undecided.filter(({ kind }) => kind === 'operation').map(({ name }) => name));
  const listed = undecided.filter(({ operation }) => operation === undefined || !operations.has(operation));
  const resources = [...groupBy(listed, ({ resource }) => resource)].sort(([a], [b]) => compareTexts(a, b));
  const lines = resources
    .slice(0, LISTED)
    .map(([resource, parts]) => `${resource}: ${someOf(labelsOf(parts), LISTED)}`);
  const others = resources.slice(LISTED);
  const labels = labelsOf(others.flatMap(([, parts]) => parts));
  const rest =
    labels.length <= LISTED
      ? labels.join(', ')
      : `parts of ${someOf(
          others.map(([resource]) => resource),
          2 * LISTED,
        )}`;
  return others.length > 0 ? [...lines, `and ${rest}`] : lines;
}

export const undecidedCount = (undecided: readonly Part[]): string => {
  const { length } = labelsOf(undecided);
  return `${count(length, 'part')} ${length === 1 ? 'is' : 'are'} undecided`;
};
