// What a `split` or a `hide` took out, and for which mark.

import { countsOf } from '../api-platform/overview.js';
import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { nodesWith } from '../openapi/grammar/part-index.js';
import { AUDIENCE_KEY, audiencesIn } from '../openapi/marks/audiences.js';
import { type Mark, nameAt, sourceIdOf, sourceInWords } from '../openapi/marks/marks.js';
import { labelOf, type Operation, operationsOf, placedOperation, tagsOf } from '../openapi/operations/operations.js';
import { partAt } from '../openapi/part-names.js';
import type { StepChange } from '../report/explanation.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { PathMap } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { isWithin } from '../value/pointer.js';
import { textOf } from '../value/value.js';
import { APPROVAL_KEY } from '../visibility/approvals/review.js';
import { withDependents } from '../visibility/remove-parts.js';
import type { Stage } from '../visibility/stage.js';
import { changeIn, documentBefore, restrictionsOf } from '../visibility/stage.js';

/** More marks than these are folded into one entry. */
const LISTED_MARKS = 3;

function wordsFor({ key, value }: Mark): string {
  if (key === AUDIENCE_KEY) return `marked ${audiencesIn(value).join('+')}`;
  if (key === APPROVAL_KEY) return textOf(value);
  return key.startsWith('--') ? `named by ${key}` : key;
}

/** To follow "it is". */
export const predicateFor = (mark: Mark): string =>
  mark.key !== AUDIENCE_KEY && mark.key.startsWith('x-') ? `marked ${mark.key}` : wordsFor(mark);

export class Removals {
  private readonly before: Document;
  private readonly marks: readonly Mark[];
  private readonly byPlace = new PathMap<Mark>();

  constructor(private readonly stage: Stage) {
    this.before = documentBefore(stage);
    this.marks = restrictionsOf(stage).flatMap(({ rejectedIn }) => rejectedIn(stage.previous ?? stage));
    for (const mark of this.marks) this.byPlace.add(mark.path, mark);
  }

  /** The mark on a place, or on a part that holds it. */
  markAround(path: Path): Mark | undefined {
    return this.byPlace.along(path).flat().at(-1);
  }

  /** The marked schema without which a place cannot stand, such as the one that a field refers to. */
  markBehind(path: Path): Mark | undefined {
    return this.marks.find((mark) => this.dependentsOf(mark).some((dependent) => isWithin(path, dependent)));
  }

  private dependentsOf({ path, source }: Mark): Path[] {
    const isSchema = source?.kind === 'part' && typeAt(path) === 'Schema' && this.before.at(path) !== undefined;
    return isSchema
      ? withDependents(this.before, [path]).filter((other) => isProperty(other) || typeAt(other) === 'Parameter')
      : [];
  }

  private pathOf(operation: Operation): Path {
    return placedOperation(this.before, operation).operation.path;
  }

  private stays(path: Path): boolean {
    return changeIn(this.stage).forward.has(path);
  }

  /** `marked internal`, `x-internal`, or `unmarked`. */
  reasonFor(operation: Operation, inWords = wordsFor): string {
    const mark = this.markAround(this.pathOf(operation));
    if (mark) return inWords(mark);
    const isByTags = restrictionsOf(this.stage).some(({ rule }) => rule.keys.length === 0);
    if (!isByTags) return 'unmarked';
    return tagsOf(operation).length > 0 ? `tagged ${tagsOf(operation).join('+')}` : 'untagged';
  }

  private operations(): StepChange[] {
    const removed = operationsOf(this.before).filter((operation) => !this.stays(this.pathOf(operation)));
    if (removed.length === 0) return [];
    const reasons = [...groupBy(removed, (operation) => this.reasonFor(operation))].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    const tally = someOf(reasons.map(([reason, { length }]) => `${length} ${reason}`));
    return [
      {
        message: `removed ${count(removed.length, 'operation')}: ${tally}`,
        parts: reasons.flatMap(([, operations]) => operations.map(labelOf)),
        details: reasons.flatMap(([reason, operations]) => operations.map((one) => `${labelOf(one)} (${reason})`)),
      },
    ];
  }

  /** The marked parts that went from an operation or a schema that stays. */
  private parts(): StepChange[] {
    const document = this.before;
    const parentOf = (path: Path): Path => path.slice(0, Math.min(3, path.length - 2));
    const isPart = (path: Path): boolean => !['Operation', 'PathItem'].includes(typeAt(path) ?? '');
    const taken = this.marks.filter(
      ({ path }) => isPart(path) && document.at(path) !== undefined && this.stays(parentOf(path)),
    );
    const removals = [...groupBy(taken, sourceIdOf).values()].map((marks) => {
      const [first] = marks as [Mark];
      const kind = first.source?.kind;
      const name = kind === 'part' ? partAt(document, first.path) : sourceInWords(first);
      const parameters = marks.filter(({ path }) => !isProperty(path)).map(({ path }) => nameAt(document, path));
      const filters = kind === 'field' ? [...new Set(parameters)] : [];
      const spellings =
        kind === 'parameter' ? [...new Set(parameters)].filter((other) => other !== first.source?.name) : [];
      const dependents = [
        ...new Set(marks.flatMap((mark) => this.dependentsOf(mark)).map((path) => partAt(document, path))),
      ];
      const tail = [
        filters.length > 0 && `, and its ${filters.length > 1 ? 'filters' : 'filter'} ${filters.join(', ')}`,
        spellings.length > 0 && `, and its other spelling ${spellings.join(', ')}`,
        dependents.length > 0 && `, and what refers to it: ${dependents.join(', ')}`,
      ]
        .filter(Boolean)
        .join('');
      return { name, kind, filters, reason: wordsFor(first), message: `removed ${name} (${wordsFor(first)})${tail}` };
    });
    if (removals.length <= LISTED_MARKS) return removals.map(({ message }) => ({ message, parts: [], details: [] }));
    const fields = removals.filter(({ kind }) => kind === 'field');
    const parameters = removals.filter(({ kind }) => kind === 'parameter');
    const amounts = [
      [fields.length, 'field'],
      [fields.flatMap(({ filters }) => filters).length, 'filter'],
      [parameters.length, 'parameter'],
      [removals.length - fields.length - parameters.length, 'other part'],
    ] as const;
    const what = amounts.filter(([amount]) => amount > 0).map(([amount, noun]) => count(amount, noun));
    return [
      {
        message: `removed ${what.join(', ')} (${[...new Set(removals.map(({ reason }) => reason))].join(', ')})`,
        parts: [...fields, ...removals.filter(({ kind }) => kind !== 'field')].map(({ name }) => name),
        details: removals.map(({ message }) => message),
      },
    ];
  }

  changes(): StepChange[] {
    const { before, stage } = this;
    const schemas = countsOf(before).schemas - countsOf(stage.document).schemas;
    const others = [
      ...(schemas > 0 ? [count(schemas, 'unused schema')] : []),
      ...(stage.markEdit === 'stripped' && nodesWith(before, AUDIENCE_KEY).length > 0 ? [`every ${AUDIENCE_KEY}`] : []),
    ];
    const tidying = others.length > 0 ? [{ message: `removed ${others.join(', and ')}`, parts: [], details: [] }] : [];
    return [...this.operations(), ...this.parts(), ...tidying];
  }
}
