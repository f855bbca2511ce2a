import { type Level, rankOf } from '../diff/classify.js';
import { renderGithub } from './github.js';
import { renderGitlab } from './gitlab.js';
import { renderJson } from './json.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import type { ReportOptions, Section } from './report.js';
import { renderText } from './text.js';

const RENDERERS = {
  text: renderText,
  json: renderJson,
  markdown: renderMarkdown,
  github: renderGithub,
  gitlab: renderGitlab,
  junit: renderJunit,
} satisfies Record<string, (sections: readonly Section[], options: ReportOptions) => string[]>;

export type ReportFormat = keyof typeof RENDERERS;
export const REPORT_FORMATS = Object.keys(RENDERERS) as ReportFormat[];

/** Without the findings below a level. The totals in the titles stay. */
export const downTo = (sections: readonly Section[], least: Level): Section[] =>
  sections.map((section) => {
    const items = section.items.filter(({ level }) => rankOf(level) <= rankOf(least));
    return { ...section, items, hidden: section.items.length - items.length };
  });

export const render = (sections: readonly Section[], format: ReportFormat, options: ReportOptions): string =>
  RENDERERS[format](sections, options)
    .map((line) => `${line}\n`)
    .join('');
