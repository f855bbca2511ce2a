import { OasError } from '../../error.js';
import { unicodeEscape } from '../../text/wording.js';
import { isContainer, isList, isNumber, Numeral, type Value } from '../../value/value.js';
import { type Slot, slotsOf } from '../align-members.js';
import { type Layout, newlineOf } from '../parsed.js';

export interface JsonStyle extends Layout {
  readonly newline: string;
  /** Empty for a file on one line. */
  readonly indent: string;
  readonly colon: string;
  readonly escapesUnicode: boolean;
  readonly escapesSlashes: boolean;
}

export function detectStyle(text: string): JsonStyle {
  return {
    newline: newlineOf(text),
    indent: /\n([ \t]+)\S/.exec(text)?.[1] ?? '',
    colon: /^\{\s*"[^"\\]*(?:\\.[^"\\]*)*"( ?: ?)/.exec(text)?.[1] ?? ': ',
    escapesUnicode: /(?<!\\)\\u(?!00[0-7])/.test(text) && !/[\u0080-\uffff]/.test(text),
    escapesSlashes: text.includes('\\/') && !/(?<!\\)\//.test(text),
  };
}

/** YAML has spellings that JSON lacks, such as `.5`, `+1` and `0x1F`. */
function printNumber(value: number | Numeral): string {
  const text = value instanceof Numeral ? value.text : String(value);
  if (/^0[xo]/.test(text)) return BigInt(text).toString();
  const parts = /^(?:\+|(-))?0*(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i.exec(text);
  if (!parts) throw new OasError(`JSON cannot hold the number ${text}. Write YAML, or change the value.`);
  const [, sign = '', whole, fraction, exponent = ''] = parts;
  return `${sign}${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

export function printString(value: string, style: JsonStyle): string {
  const text = style.escapesUnicode
    ? JSON.stringify(value).replace(/[\u0080-\uffff]/g, unicodeEscape)
    : JSON.stringify(value);
  return style.escapesSlashes ? text.replaceAll('/', '\\/') : text;
}

/** `margin` is the line break and indentation of the value's line; without one, the value stays on that line. */
export function printValue(value: Value, style: JsonStyle, margin: string | undefined): string {
  if (isNumber(value)) return printNumber(value);
  if (!isContainer(value)) return typeof value === 'string' ? printString(value, style) : String(value);
  const [open, close] = isList(value) ? '[]' : '{}';
  const inner = margin === undefined || style.oneLine?.has(value) ? undefined : margin + style.indent;
  const members = slotsOf(value).map((slot) => printSlot(slot, style, inner));
  if (members.length === 0 || inner === undefined) return open + members.join(`,${spaceOf(style)}`) + close;
  return open + inner + members.join(`,${inner}`) + margin + close;
}

export const spaceOf = ({ colon }: JsonStyle): string => (colon.endsWith(' ') ? ' ' : '');

export const printSlot = ({ key, value }: Slot, style: JsonStyle, margin: string | undefined): string =>
  (key === undefined ? '' : printString(key, style) + style.colon) + printValue(value, style, margin);

/** With the four spaces that API Platform uses. */
export const printJson = (value: Value): string =>
  `${printValue(value, { newline: '\n', indent: '    ', colon: ': ', escapesUnicode: false, escapesSlashes: false }, '\n')}\n`;
