// What a plain scalar means, by the core schema of YAML 1.2.
import { Numeral, type Scalar } from '../../value/value.js';

/** Most scalars are strings, which this one test shows. */
const MAYBE_TYPED = /^(?:[-+.\d]|(?:~|null|true|false|)$)/i;
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;

export function plainValue(text: string): Scalar {
  if (!MAYBE_TYPED.test(text)) return text;
  if (/^(?:~|null|Null|NULL|)$/.test(text)) return null;
  if (/^(?:true|True|TRUE)$/.test(text)) return true;
  if (/^(?:false|False|FALSE)$/.test(text)) return false;
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return new Numeral(text.startsWith('-') ? -Infinity : Infinity, text);
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) return new Numeral(Number.NaN, text);
  if (!NUMBER.test(text)) return text;
  return String(Number(text)) === text ? Number(text) : new Numeral(Number(text), text);
}
