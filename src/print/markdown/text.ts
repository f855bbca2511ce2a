// The pieces of a Markdown file, each of which keeps a document's text in its place.

import { codeSpan, escapeControls } from '../../report/escape.js';
import { textOf, type Value } from '../../value/value.js';
import { jsonText } from '../json-text.js';
import { editProse, withInertHtml } from '../prose.js';

export const code = (text: string): string => codeSpan(text);

const oneLine = (value: Value | undefined): string => textOf(value).replace(/\s+/g, ' ').trim();

/** For a text that is no Markdown, such as a title or a summary. Little is escaped, since the file is also read raw. */
export const plain = (value: Value | undefined): string =>
  escapeControls(oneLine(value))
    .replace(/[\\`*[\]~]|\b_|_\b|&(?=#?\w+;)|^[#>+=|-]|(?<=^\d+)[.)](?= )/g, '\\$&')
    .replaceAll('<', '&lt;');

/** A description for a table's cell or a list's item. */
export const inline = (value: Value | undefined): string => withInertHtml(oneLine(value));

/** A description as paragraphs, with its headings below one of the given level. */
export function prose(value: Value | undefined, level: number): string {
  const text = withInertHtml(textOf(value).replace(/\r\n?/g, '\n').trim());
  const HEADING = /(?<=^|\n) {0,3}(#{1,6})(?= )/g;
  let outermost = level + 1;
  editProse(text, (part) => {
    for (const [, marks = ''] of part.matchAll(HEADING)) outermost = Math.min(outermost, marks.length);
    return part;
  });
  return editProse(text, (part) =>
    part.replace(HEADING, (_, marks: string) => '#'.repeat(Math.min(marks.length + level + 1 - outermost, 6))),
  );
}

export const json = (value: Value): string => codeSpan(jsonText(value));

export function codeBlock(language: string, source: string): string {
  const fence = '`'.repeat(Math.max(2, ...(source.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language.toLowerCase().replace(/[^\w#+-]/g, '')}\n${source.trimEnd()}\n${fence}`;
}

type Optional = string | false | undefined;

/** Joins the parts that are there, as sentences. */
export const sentences = (...parts: readonly Optional[]): string =>
  parts
    .filter((part) => typeof part === 'string' && part !== '')
    .map((part, index, { length }) => (index === length - 1 || /[.!?:]$/.test(String(part)) ? part : `${part}.`))
    .join(' ');

export const paragraphs = (...parts: readonly Optional[]): string => parts.filter(Boolean).join('\n\n');

export const list = (items: readonly Optional[]): string =>
  items.flatMap((item) => (item ? `- ${item}` : [])).join('\n');

/** Nothing if it would be empty. */
export const section = (heading: string, ...parts: readonly Optional[]): string =>
  parts.some(Boolean) ? paragraphs(heading, ...parts) : '';

export type Row = readonly string[];

/** A column in which every cell is empty is left out. */
export function table(head: Row, rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const isShown = (_: string, column: number): boolean => rows.some((row) => row[column]);
  const line = (row: Row): string =>
    `| ${row
      .filter(isShown)
      .map((cell) => cell.replace(/(?<!\\)\|/g, '\\|'))
      .join(' | ')} |`;
  return [
    line(head),
    `|${head
      .filter(isShown)
      .map(() => '---|')
      .join('')}`,
    ...rows.map(line),
  ].join('\n');
}

/** The address of a heading, as GitHub and GitLab make it. */
export const anchorOf = (heading: string): string =>
  `#${heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-')}`;
