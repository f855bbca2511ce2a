import { type Change, publicChange } from '../diff/change.js';
import { printableJson } from './escape.js';
import { allItems, type Section } from './report.js';

/** A finding as the JSON report and the library give it. */
export interface ReportedChange extends Change {
  readonly file: string;
  readonly line: number;
  readonly fingerprint: string;
  /** For a validation error: whether `repair` would fix it. */
  readonly repairable?: boolean;
}

export const reportedChanges = (sections: readonly Section[]): ReportedChange[] =>
  sections.flatMap(allItems).map((item) => ({
    ...publicChange(item),
    file: item.place.file,
    line: item.place.line,
    fingerprint: item.fingerprint,
    ...(item.repairable !== undefined && { repairable: item.repairable }),
  }));

export const renderJson = (sections: readonly Section[]): string[] => [
  printableJson({ changes: reportedChanges(sections) }),
];
