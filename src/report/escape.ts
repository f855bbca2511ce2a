// A document's text stays text: it must not steer a terminal, a web page or a CI runner.
import { unicodeEscape } from '../text/wording.js';

/** Azure Pipelines, TeamCity and GitHub's older syntax take a command anywhere in a line. */
const withoutInlineCommands = (text: string): string => text.replace(/(?<=##(?:vso|teamcity)?)\[/gi, unicodeEscape);

/** The control characters and the line separators. `\p{Cc}` would have every run load Unicode's tables. */
const CONTROLS = /[^ -~\u00a0-\u2027\u202a-\uffff]/g;

export const escapeControls = (text: string): string => withoutInlineCommands(text.replace(CONTROLS, unicodeEscape));

/** For a text that may start a line, where GitHub Actions takes `::` for a command. */
export const printable = (text: string): string => escapeControls(text).replace(/(?<=^\s*):(?=:)/, unicodeEscape);

/** The escapes are JSON's own, so the data stays the same. */
export const printableJson = (data: unknown): string => withoutInlineCommands(JSON.stringify(data, null, 2));

export const escapeMarkdown = (text: string): string =>
  printable(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    // GitHub would notify whoever has the name after an @.
    .replaceAll('@', '@&#8203;');

/** Markdown's inline code, between more backticks than the text has in a row. */
export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + padding + escapeControls(text) + padding + fence;
}
