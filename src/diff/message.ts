// The words for a whole edit: its subject, its sentence and its remarks.

import { someOf } from '../text/wording.js';
import { asList } from '../value/value.js';
import type { ReleaseNote } from './change.js';
import type { Direction } from './classify.js';
import type { Difference } from './difference.js';
import { subjectsIn } from './grouping.js';
import { headingOf, plainSentenceOf, predicateOf, sentenceOf } from './kinds.js';
import { labelOf } from './subject.js';

interface Edit {
  readonly differences: readonly Difference[];
  /** The one that speaks for them all. */
  readonly leader: Difference;
  /** The formats that changed, if others did not. */
  readonly formats: readonly string[];
}

export function labelFor({ differences, leader }: Edit): string {
  const subjects = subjectsIn(differences, leader);
  if (subjects.length === 1) return subjects.map(labelOf).join();
  return `${leader.at.subject.within} parameters ${someOf(subjects.map(({ name }) => name))}`;
}

function remarksOn({ differences, leader: { aspect, deprecation }, formats }: Edit, label: string): string {
  const components = aspect === 'component' ? differences.map(({ at }) => String(at.path[2])) : [];
  const remarks = [
    components.join() !== label && someOf(components),
    formats.length > 0 && `${formats.join(', ')} only`,
    deprecation && aspect !== 'deprecation' && 'was deprecated',
    deprecation?.sunset !== undefined && `sunset ${deprecation.sunset}`,
  ].filter(Boolean);
  return remarks.length > 0 ? ` (${remarks.join('; ')})` : '';
}

export function messageOf(edit: Edit): string {
  const label = labelFor(edit);
  return `${label}: ${sentenceOf(edit.leader)}${remarksOn(edit, label)}`;
}

/** What the text and Markdown reports say after the subject. */
export const predicateFor = (edit: Edit, direction: Direction): string =>
  predicateOf({ ...edit.leader, direction }) + remarksOn(edit, labelFor(edit));

/** For a list whose heading says already that something was added, deprecated or removed. */
export function releaseWordsOf(edit: Edit): Pick<ReleaseNote, 'isAboutOperations' | 'detail'> {
  const { aspect, at, before, after } = edit.leader;
  const label = labelFor(edit);
  const isOperation = aspect === 'operation' || at.subject.kind === 'operation';
  const isAboutOperations = isOperation && !at.path.includes('callbacks');
  const worded = (words: string) => ({ isAboutOperations, detail: words + remarksOn(edit, label) });
  if (aspect === 'deprecation' && after !== true) return worded(': no longer deprecated');
  if (headingOf(edit.leader) === 'Changed') return worded(`: ${plainSentenceOf(edit.leader)}`);
  if (aspect === 'mediaType') return worded(`: a body as ${asList(before ?? after).join(', ')}`);
  return worded(after === 'required' ? ', required' : '');
}
