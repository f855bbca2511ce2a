// Steps as the YAML of a config.

import { mapTextsAndKeys } from '../fragments/variables.js';
import { escapeControls } from '../report/escape.js';
import { printBlockSlot, printInline } from '../syntax/yaml/print.js';
import { detectStyle } from '../syntax/yaml/style.js';
import { escapedText } from '../text/placeholders.js';
import { wrapped } from '../text/wording.js';
import { mapDict } from '../value/edit.js';
import { type Dict, isContainer, isEmpty, isList, type Value } from '../value/value.js';

export interface Draft {
  /** Sentences that say what the step does. */
  readonly comment: string;
  readonly name: string;
  /** Its texts are escaped when they are printed. A `fragment` comes escaped, since it may have placeholders too. */
  readonly options: Dict;
}

const WIDTH = 110;
const INDENT = 2;
const STYLE = detectStyle('');

/** A value in which no text is taken for a placeholder. */
export const escaped = (value: Value): Value => mapTextsAndKeys(value, escapedText);

export const inline = (value: Value): string => printInline(value, STYLE, false);

/** An option that takes a list also takes one value. */
export const oneOrMore = (values: readonly Value[]): Value => (values.length === 1 ? (values[0] ?? null) : values);

/** The outermost containers that fit on their line. */
function shortOnesIn(container: Value, column: number): Value[] {
  return Object.entries(isContainer(container) ? container : {}).flatMap(([key, member]) => {
    if (!isContainer(member)) return [];
    const start = column + (isList(container) ? 0 : key.length) + ': '.length;
    return start + inline(member).length <= WIDTH ? [member] : shortOnesIn(member, column + INDENT);
  });
}

export const printComment = (comment: string, margin = ''): string =>
  wrapped(escapeControls(comment).replace(/\s+/g, ' '), WIDTH - margin.length - '# '.length)
    .map((line) => `${margin}# ${line}\n`)
    .join('');

/** An item of `steps`, below its comment. */
export function printStep({ comment, name, options }: Draft): string {
  const written = mapDict(options, (value, key) => (key === 'fragment' ? value : escaped(value)));
  const value = isEmpty(written) ? name : { [name]: written };
  const style = { ...STYLE, oneLine: new Set(shortOnesIn(value, 2 * INDENT)) };
  const margin = ' '.repeat(INDENT);
  return `${printComment(comment, margin)}${margin}${printBlockSlot({ key: undefined, value }, INDENT, style)}\n`;
}
