import { escapeControls } from './escape.js';
import { allItems, needsColumn, type ReportOptions, type Section, summaryOf } from './report.js';

const ANNOTATIONS = { breaking: 'error', warning: 'warning', info: 'notice' } as const;

const escapeData = (text: string): string => escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export const renderGithub = (sections: readonly Section[], { fromRoot }: ReportOptions): string[] =>
  sections.flatMap(allItems).map((item) => {
    const { file, line, column } = item.place;
    const place = `file=${escapeProperty(fromRoot(file))},line=${line}${needsColumn(item) ? `,col=${column}` : ''}`;
    return `::${ANNOTATIONS[item.level]} ${place},title=${item.id}::${escapeData(summaryOf(item))}`;
  });
