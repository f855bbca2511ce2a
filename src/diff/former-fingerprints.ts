// Configs hold entries whose fingerprint is the hash of an id and a sentence, as `--accept` once wrote them.
// This file says what that sentence is for a difference. Its tests pin the result for every id.

import { withoutEnvelopes } from '../api-platform/envelopes.js';
import { formatOf } from '../api-platform/formats.js';
import type { Document } from '../openapi/document.js';
import { labelOf as labelOfOperation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { groupBy } from '../value/group-by.js';
import { asList } from '../value/value.js';
import { type FormerPart, fingerprintOf } from './change.js';
import { idOf } from './classify.js';
import { type Formats, onlyFormats } from './formats.js';
import { ELLIPSIS, formerLabelOf, formerListOf, formerSentenceOf } from './former-wording.js';
import { byLevel, leaderOf } from './impact.js';
import { operationsReaching, type ScopedDifference } from './scope.js';
import { subjectOf } from './subject.js';

/** Each media type had a sentence of its own. */
function sentencesOf(difference: ScopedDifference): string[] {
  if (difference.aspect !== 'mediaType') return [formerSentenceOf(difference)];
  const side = difference.before ? 'before' : 'after';
  return asList(difference[side]).map((type) => formerSentenceOf({ ...difference, [side]: [type] }));
}

function namesRemark(group: readonly ScopedDifference[], label: string): string {
  const names = group.map(({ at }) => String(at.path[2]));
  return names.join() === label ? '' : ` (${formerListOf(names)})`;
}

export class FormerFingerprints {
  private readonly groups: ReadonlyMap<string, readonly { readonly difference: ScopedDifference }[]>;

  constructor(
    differences: readonly ScopedDifference[],
    private readonly formats: Formats,
    private readonly next: Document,
  ) {
    this.groups = groupBy(this.summarized(differences), ({ summary }) => summary);
  }

  /** What JSON:API writes inline was called after the operation's tag. */
  private labelOf(difference: ScopedDifference): string {
    const { subject, inlineBody } = difference.at;
    const isError = subject.kind === 'response' && !subject.name.startsWith('2');
    if (isError || formatOf(String(inlineBody?.path.at(-2))) !== 'jsonapi') return formerLabelOf(subject);
    const [label] = operationsReaching([difference]);
    const operation = operationsOf(this.next).find((one) => labelOfOperation(one) === label);
    const tag = operation && tagsOf(operation)[0];
    return formerLabelOf(tag ? { ...subjectOf('class', tag), fieldPath: subject.fieldPath } : subject);
  }

  private summarized(differences: readonly ScopedDifference[]): { summary: string; difference: ScopedDifference }[] {
    return differences.flatMap((difference) =>
      sentencesOf(difference).map((sentence) => ({
        summary: `${withoutEnvelopes(this.labelOf(difference))}: ${sentence}`,
        difference,
      })),
    );
  }

  private formatsRemark(group: readonly ScopedDifference[]): string {
    const formats = onlyFormats(group.map(({ at }) => this.formats.byNamesAt(at)));
    return formats.length > 0 ? ` (${formats.join(', ')} only)` : '';
  }

  /** None for a sentence that could stand for several changes. */
  private fingerprintOf(summary: string): string | undefined {
    const group = (this.groups.get(summary) ?? []).map(({ difference }) => difference);
    const { aspect, effect, at, schemas } = leaderOf(group);
    if (schemas !== undefined || at.subject.kind === 'scheme' || summary.includes(ELLIPSIS)) return undefined;
    const remark = aspect === 'component' ? namesRemark(group, at.subject.name) : this.formatsRemark(group);
    return fingerprintOf(idOf(aspect, effect), summary + remark);
  }

  /** The findings that the differences of one change were. For each operation, only the worst of them count. */
  partsOf(differences: readonly ScopedDifference[]): FormerPart[] {
    return byLevel(differences).flatMap((ofLevel, rank, levels) => {
      const worse = new Set(operationsReaching(levels.slice(0, rank).flat()));
      const bySummary = groupBy(this.summarized(ofLevel), ({ summary }) => summary);
      return Array.from(bySummary, ([summary, members]) => ({
        fingerprint: this.fingerprintOf(summary),
        operations: operationsReaching(members.map(({ difference }) => difference)).filter((one) => !worse.has(one)),
      }));
    });
  }
}
