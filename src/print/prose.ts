// A document's descriptions are Markdown. What they say is shown, and never run.

import type { Document } from '../openapi/document.js';
import { set } from '../value/edit.js';

/** An escaped character, a fenced block, which may lack its end, or a code span. */
const CODE =
  /\\.|^[ \t]*(`{3,}(?!.*`)|~{3,})[\s\S]*?(?:\n[ \t]*\1[`~]*[ \t]*$|(?<unclosed>$(?![\s\S])))|(?<!`)(`+)(?!`)(?:.|\n(?!\s*\n))*?(?<!`)\3(?!`)/gm;

/** Edits all that is not code, and ends a block of code that was left open. */
export function editProse(markdown: string, edit: (prose: string) => string): string {
  let [result, end] = ['', 0];
  for (const { 0: code, 1: fence, index, groups } of markdown.matchAll(CODE)) {
    result += edit(markdown.slice(end, index)) + code + (groups?.unclosed === undefined ? '' : `\n${fence}`);
    end = index + code.length;
  }
  return result + edit(markdown.slice(end));
}

const ELEMENTS =
  'a|b|blockquote|br|code|dd|del|details|div|dl|dt|em|h[1-6]|hr|i|img|kbd|li|ol|p|pre|s|span|strong|sub|summary|sup|table|tbody|td|th|thead|tr|u|ul';
const ATTRIBUTE = String.raw`\s+(?:href|src|alt|title|width|height|align|id|name|class|target|rel|colspan|rowspan|open)(?:=(?:"[^"<>]*"|'[^'<>]*'|[\w%./-]+))?`;
const FORMATTING = String.raw`\/?(?:${ELEMENTS})(?:${ATTRIBUTE})*\s*\/?>`;
const AUTOLINK = String.raw`(?:https?:\/\/|mailto:|[\w.+-]+@)[^\s<>]+>`;
const REDOC_COMPONENT = String.raw`(?:SecurityDefinitions|SchemaDefinition)(?:\s+(?:\w+Ref|show\w+)=(?:"[^"<>]*"|\{\w+\}))*\s*\/>`;
const OTHER_TAG = new RegExp(`<(?=[a-z/!?])(?!${FORMATTING}|${AUTOLINK}|${REDOC_COMPONENT})`, 'gi');

/** HTML that formats stays. Any other, such as a script or PHPDoc's `array<int>`, becomes text. */
export const withInertHtml = (markdown: string): string =>
  editProse(markdown, (prose) =>
    prose
      .replace(/<!--.*?-->/gs, '')
      .replace(OTHER_TAG, '&lt;')
      .replace(/(?<=(?:\]\(|\]:|href=["']?)\s?<?)(?=(?:javascript|vbscript):)/gi, '#'),
  );

export const editDescriptions = (document: Document, edit: (markdown: string) => string): Document =>
  document.rewrite((node) =>
    typeof node.description === 'string' ? set(node, 'description', edit(node.description)) : node,
  );
