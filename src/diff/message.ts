// The words for a whole edit: its subject, its sentence and its remarks.

import { someOf } from '../text/wording.js';
import type { Direction } from './classify.js';
import type { Difference } from './difference.js';
import { subjectsIn } from './grouping.js';
import { predicateOf, sentenceOf } from './kinds.js';
import { labelOf } from './subject.js';

interface Edit {
  readonly differences: readonly Difference[];
  /** The one that speaks for them all. */
  readonly leader: Difference;
  /** The formats that changed, if others did not. */
  readonly formats: readonly string[];
}

function labelFor({ differences, leader }: Edit): string {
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
