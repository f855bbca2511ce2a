import { fingerprintOf } from '../diff/change.js';
import { printableJson } from './escape.js';
import { allItems, type ReportOptions, type Section, summaryOf } from './report.js';

const SEVERITIES = { breaking: 'critical', warning: 'minor', info: 'info' } as const;

/** GitLab's Code Quality report. */
export function renderGitlab(sections: readonly Section[], { fromRoot }: ReportOptions): string[] {
  const issues = sections.flatMap(allItems).map((item) => ({
    description: summaryOf(item),
    check_name: item.id,
    // GitLab shows one issue for each fingerprint, and two outputs may have the same change.
    fingerprint: fingerprintOf(item.fingerprint, item.level, fromRoot(item.place.file)),
    severity: SEVERITIES[item.level],
    location: { path: fromRoot(item.place.file), lines: { begin: item.place.line } },
  }));
  return [printableJson(issues)];
}
