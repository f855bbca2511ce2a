// Spells strings and numbers so that YAML 1.1 and YAML 1.2 readers agree on them.
import { Numeral } from '../value.js';
import type { YamlStyle } from './style.js';

/** Plain text that some reader takes for something other than a string. */
const RETYPED = [
  /^(?:|~|null|true|false|yes|no|on|off|y|n|<<|=|[-+]?\.(?:inf|nan))$/i,
  /^[-+]?0(?:x[\da-f_]+|o[0-7_]+|b[01_]+)$/i,
  /^[-+]?(?:[\d_][\d_:]*)?(?:\.[\d_]*)?(?:e[-+]?\d+)?$/i,
  /^\d{4}-\d\d?-\d\d?(?:$|[Tt ])/,
];
const SYNTAX = /^[\s\-?:,[\]{}#&*!|>'"%@`]|^\.\.\.|: | #|[\s:]$/;
const FLOW_SYNTAX = /[,[\]{}?]/;
/** Controls, lone surrogates, the line breaks of YAML 1.1, the byte order mark and non-characters. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

export const needsEscapes = (text: string): boolean => text.search(UNPRINTABLE) >= 0;

const escapeOf = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function spellString(text: string, style: YamlStyle, context: 'block' | 'flow'): string {
  const plain =
    !SYNTAX.test(text) &&
    !(context === 'flow' && FLOW_SYNTAX.test(text)) &&
    !(style.quoteSpaces && text.includes(' ')) &&
    !RETYPED.some((pattern) => pattern.test(text));
  if (needsEscapes(text) || (!plain && style.quote === '"')) return JSON.stringify(text).replace(UNPRINTABLE, escapeOf);
  return plain ? text : `'${text.replaceAll("'", "''")}'`;
}

/** Keeps every digit. YAML 1.1 reads `012` as octal, and wants a point and a sign with an exponent. */
export function spellNumber(value: number | Numeral): string {
  if (Object.is(value, -0)) return '-0.0';
  const text = value instanceof Numeral ? value.text : String(value);
  if (/^0(?:x[\da-f]+|o[0-7]+)$/i.test(text)) return String(BigInt(text));
  const decimal = /^(?:\+|(-))?0*(\d*)(\.\d*)?(?:(e)([-+]?)(\d+))?$/i.exec(text);
  if (!decimal) return String(Number(value)).replace('Infinity', '.inf').replace('NaN', '.nan');
  const [, sign = '', whole, fraction, e, exponentSign, exponent] = decimal;
  const tail = e ? `${fraction ?? '.0'}${e}${exponentSign || '+'}${exponent}` : (fraction ?? '');
  return `${sign}${whole || '0'}${tail}`;
}
