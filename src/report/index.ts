import { type Level, rankOf } from '../diff/classify.js';
import { renderGithub } from './github.js';
import { renderGitlab } from './gitlab.js';
import { renderJson } from './json.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import type { Item, ReportOptions, Section } from './report.js';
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
/** The formats of every command that reports. A changelog needs all the changes between two documents. */
export const REPORT_FORMATS = Object.keys(RENDERERS) as ReportFormat[];

/** With the findings from a level up, and no others. The totals in the titles stay. */
export const downTo = (sections: readonly Section[], least: Level): Section[] =>
  sections.map(({ onRequest = [], ...section }) => {
    const isShown = ({ level }: Item): boolean => rankOf(level) <= rankOf(least);
    const all = [...section.items, ...onRequest];
    return { ...section, items: all.filter(isShown), hidden: all.filter((item) => !isShown(item)) };
  });

export const render = (sections: readonly Section[], format: ReportFormat, options: ReportOptions): string =>
  RENDERERS[format](sections, options)
    .map((line) => `${line}\n`)
    .join('');
