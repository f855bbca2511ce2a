// The words for a whole edit: its subject, its sentence and its remarks.

import { someOf } from '../text/wording.js';
import type { Difference } from './difference.js';
import { subjectNamesIn } from './grouping.js';
import { headingOf } from './release-note.js';
import { labelOf } from './subject.js';
import { sentenceOf } from './wording.js';

/** An edit as a report gives it. */
export interface Told {
  readonly edit: readonly Difference[];
  readonly leader: Difference;
  /** The formats that changed, if others did not. */
  readonly formats: readonly string[];
}

function labelFor({ edit, leader: { at } }: Told): string {
  const names = subjectNamesIn(edit);
  if (names.length > 1 && at.subject.kind === 'parameter') return `${at.subject.within} parameters ${someOf(names)}`;
  const [shortest = ''] = names.toSorted((a, b) => a.length - b.length);
  return labelOf({ ...at.subject, name: shortest });
}

function remarksOn({ edit, leader: { aspect, deprecation }, formats }: Told, label: string): string {
  const components = aspect === 'component' ? edit.map(({ at }) => String(at.path[2])) : [];
  const remarks = [
    components.join() !== label && someOf(components),
    formats.length > 0 && `${formats.join(', ')} only`,
    deprecation && aspect !== 'deprecation' && 'was deprecated',
    deprecation?.sunset !== undefined && `sunset ${deprecation.sunset}`,
  ].filter(Boolean);
  return remarks.length > 0 ? ` (${remarks.join('; ')})` : '';
}

export function messageOf(told: Told): string {
  const label = labelFor(told);
  return `${label}: ${sentenceOf(told.leader)}${remarksOn(told, label)}`;
}

/** For a list whose heading says already that something was added, deprecated or removed. */
export function briefMessageOf(told: Told): string {
  const { aspect, at, before, after } = told.leader;
  if (aspect === 'deprecation' && after !== true) return `${labelFor(told)}: no longer deprecated`;
  if (headingOf(told.leader) === 'Changed') return messageOf(told);
  const label = labelFor(told);
  const mediaTypes = aspect === 'mediaType' ? ` as ${[before ?? after].flat().join(', ')}` : '';
  const kind = aspect === 'property' || (at.subject.kind === 'class' && at.subject.way.join('')) ? 'field ' : '';
  return `${after === 'required' ? 'required ' : ''}${kind}${label}${mediaTypes}${remarksOn(told, label)}`;
}
