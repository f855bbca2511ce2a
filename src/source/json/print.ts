import { OasError } from '../error.js';
import { entriesOf, isContainer, isList, isNumber, Numeral, type Value } from '../value.js';
import type { Style } from './style.js';

/** Prints a value that starts on a line indented by `margin`. */
export function print(value: Value, style: Style, margin = ''): string {
  if (typeof value === 'string') return printString(value, style);
  if (isNumber(value)) return printNumber(value);
  if (!isContainer(value)) return String(value);
  const inner = margin + style.indent;
  const entries = isList(value)
    ? value.map((item) => print(item, style, inner))
    : entriesOf(value).map(([key, member]) => printString(key, style) + style.colon + print(member, style, inner));
  const [open, close] = isList(value) ? '[]' : '{}';
  if (entries.length === 0 || !style.newline) return `${open}${entries.join(`,${style.space}`)}${close}`;
  const lineStart = style.newline + inner;
  return `${open}${lineStart}${entries.join(`,${lineStart}`)}${style.newline}${margin}${close}`;
}

const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

function printString(value: string, style: Style): string {
  const json = style.escapesSlashes ? JSON.stringify(value).replaceAll('/', '\\/') : JSON.stringify(value);
  return style.escapesUnicode ? json.replace(/[\u0080-\uffff]/g, unicodeEscape) : json;
}

/** Respells YAML's `+1`, `.5`, `007` and `0xff` as text, so that no digit is lost. */
function printNumber(value: number | Numeral): string {
  const text = value instanceof Numeral ? value.text : String(value);
  const decimal = /^(?:\+|(-))?(?=\.?\d)0*(\d*)(\.\d*)?(e[+-]?\d+)?$/i.exec(text);
  if (decimal) {
    const [, sign = '', whole, fraction = '', exponent = ''] = decimal;
    return sign + (whole || '0') + (fraction === '.' ? '.0' : fraction) + exponent;
  }
  if (/^0(?:x[\da-f]+|o[0-7]+)$/i.test(text)) return String(BigInt(text));
  if (Number.isFinite(Number(value))) return String(Number(value));
  throw new OasError(`JSON cannot hold the number ${text}. Write YAML instead, or put the value in quotes.`);
}
