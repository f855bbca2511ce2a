import { unicodeEscape } from '../../text/wording.js';
import { isContainer, isEmpty, isList, isNumber, type Numeral, textOf, type Value } from '../../value/value.js';
import { type Slot, slotsOf } from '../align-members.js';
import { detectStyle, type YamlStyle } from './style.js';

/** Starting with a letter rules out indicators and whatever YAML 1.1 reads as a number or a date. */
const PLAIN_START = /^[\p{L}_/$]/u;
const NOT_PLAIN = /[^\p{L}\p{N}_/$.+@()<>=~;'"!*&%^|\\ ,?[\]{}:#-]|:(?!\S)| #| $/u;
const RETYPED = /^(?:y|n|yes|no|on|off|true|false|null|_[\d_.]*|e[-+]?\d+)$/i;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

function printString(text: string, style: YamlStyle, inFlow: boolean): string {
  const needsQuotes =
    !PLAIN_START.test(text) || NOT_PLAIN.test(text) || RETYPED.test(text) || (inFlow && /[,?:[\]{}]/.test(text));
  if (!needsQuotes && !(style.quotesSpaces && /[ {]/.test(text))) return text;
  if (style.quote === "'" && text.search(UNPRINTABLE) < 0) return `'${text.replaceAll("'", "''")}'`;
  return JSON.stringify(text).replace(UNPRINTABLE, unicodeEscape);
}

/** YAML 1.1 reads `1e3` as a string, and `1.0e+3` as the number. */
function printNumber(value: number | Numeral): string {
  const text = textOf(value).replace('Infinity', '.inf').replace('NaN', '.nan');
  return text.replace(
    /^([-+]?\d*)(\.\d*)?(e)([-+]?)(?=\d+$)/i,
    (_, whole, fraction = '.0', e, sign) => whole + fraction + e + (sign || '+'),
  );
}

export const printKey = (key: string, style: YamlStyle, inFlow: boolean): string =>
  !style.quotesStatuses && /^[1-5]\d\d$/.test(key) ? key : printString(key, style, inFlow);

/** On one line. */
export function printInline(value: Value, style: YamlStyle, inFlow: boolean): string {
  if (isNumber(value)) return printNumber(value);
  if (!isContainer(value)) return typeof value === 'string' ? printString(value, style, inFlow) : String(value);
  const members = slotsOf(value).map((slot) => printFlowSlot(slot, style));
  if (isList(value)) return `[${members.join(', ')}]`;
  return members.length > 0 ? `{ ${members.join(', ')} }` : style.emptyObject;
}

export const printFlowSlot = ({ key, value }: Slot, style: YamlStyle): string =>
  (key === undefined ? '' : `${printKey(key, style, true)}: `) + printInline(value, style, true);

/** What follows the `key:` or the dash that stands at `column`, without the last line break. */
export function printAfterIndicator({ key, value }: Slot, column: number, style: YamlStyle): string {
  if (!isContainer(value) || isEmpty(value) || style.oneLine?.has(value)) return ` ${printInline(value, style, false)}`;
  const isCompact = key === undefined && !style.loneDash;
  const isFlush = key !== undefined && isList(value) && !style.indentsLists;
  const inner = column + (isCompact ? 2 : isFlush ? 0 : style.indent);
  const margin = style.newline + ' '.repeat(inner);
  return (
    (isCompact ? ' ' : margin) +
    slotsOf(value)
      .map((slot) => printBlockSlot(slot, inner, style))
      .join(margin)
  );
}

export const printBlockSlot = (slot: Slot, column: number, style: YamlStyle): string =>
  (slot.key === undefined ? '-' : `${printKey(slot.key, style, false)}:`) + printAfterIndicator(slot, column, style);

export function printYaml(value: Value): string {
  const style = detectStyle('');
  if (!isContainer(value) || isEmpty(value)) return `${printInline(value, style, false)}\n`;
  return slotsOf(value)
    .map((slot) => `${printBlockSlot(slot, 0, style)}\n`)
    .join('');
}
