/** A number that JavaScript would spell differently (`1.0`) or round (`9223372036854775807`). */
export class Numeral extends Number {
  constructor(
    value: number,
    readonly text: string,
  ) {
    super(value);
  }
}

export type Scalar = string | number | boolean | null | Numeral;
export type List = readonly Value[];
export interface Dict {
  readonly [key: string]: Value;
}
export type Value = Scalar | List | Dict;
export type Entry = readonly [key: string, value: Value];

export const isList = (value: unknown): value is List => Array.isArray(value);
export const isContainer = (value: unknown): value is Dict | List =>
  typeof value === 'object' && value !== null && !(value instanceof Number);
export const isDict = (value: unknown): value is Dict => isContainer(value) && !isList(value);

/** Exports are often invalid, so a value of the wrong kind reads as an empty one. */
export const asDict = (value: Value | undefined): Dict => (isDict(value) ? value : {});
export const asList = (value: Value | undefined): List => (isList(value) ? value : []);

/** The items of a list, also of one that PHP wrote as `{"0": …, "2": …}`. */
export const itemsOf = (value: Value | undefined): List => (isDict(value) ? Object.values(value) : asList(value));

/** A child by key or index. Never an inherited one: a property may be named `constructor`. */
export function child(parent: Value | undefined, key: string | number): Value | undefined {
  if (!isContainer(parent) || !Object.hasOwn(parent, key) || (isList(parent) && key === 'length')) return undefined;
  return (parent as Dict)[key];
}

// JavaScript sorts keys such as `422` and `404`, so their true order is kept on the side.
const keyOrders = new WeakMap<Dict, readonly string[]>();

export function recordKeyOrder(dict: Dict, keys: readonly string[]): void {
  keyOrders.set(dict, keys);
}

/** For a copy that may lack some of the keys. */
export function copyKeyOrder(original: Dict, copy: Dict): void {
  const keys = keyOrders.get(original)?.filter((key) => Object.hasOwn(copy, key));
  if (keys) recordKeyOrder(copy, keys);
}

export const keysOf = (dict: Dict): readonly string[] => keyOrders.get(dict) ?? Object.keys(dict);
export const entriesOf = (dict: Dict): Entry[] => keysOf(dict).map((key) => [key, dict[key] as Value]);
export const isEmpty = (container: Dict | List): boolean => Object.keys(container).length === 0;

export const startsWithDigit = (key: string): boolean => key.charCodeAt(0) >= 48 && key.charCodeAt(0) <= 57;

export function dictOf(entries: readonly Entry[]): Dict {
  const dict: Record<string, Value> = {};
  let hasNumericKey = false;
  entries.forEach(({ 0: key, 1: value }) => {
    hasNumericKey ||= startsWithDigit(key);
    // Assigning to this key would set the prototype.
    if (key === '__proto__')
      Object.defineProperty(dict, key, { value, enumerable: true, writable: true, configurable: true });
    else dict[key] = value;
  });
  if (hasNumericKey) recordKeyOrder(dict, [...new Set(entries.map(([key]) => key))]);
  return dict;
}

function decimalForm(text: string): string {
  const parts = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text);
  if (!parts) return text;
  const [, sign, whole = '', fraction = '', exponent = '0'] = parts;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  if (end === 0) return '0';
  return `${sign === '-' ? '-' : ''}${digits.slice(0, end)}e${Number(exponent) - fraction.length + digits.length - end}`;
}

/** The same text for the same decimal value, however it is spelled and however many digits it has. */
function exactNumber(value: number | Numeral): string {
  const rounded = String(Number(value));
  if (!(value instanceof Numeral) || /[xoin]/i.test(value.text)) return rounded;
  return decimalForm(value.text) === decimalForm(rounded) ? rounded : decimalForm(value.text);
}

export const isNumber = (value: unknown): value is number | Numeral =>
  typeof value === 'number' || value instanceof Number;

/** Deep equality, in which key order and number spelling do not count. */
export function equal(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, index) => equal(item, b[index]));
  if (!isDict(a) || !isDict(b)) return isNumber(a) && isNumber(b) && exactNumber(a) === exactNumber(b);
  let size = 0;
  for (const key in a) {
    size++;
    if (!Object.hasOwn(b, key) || !equal(a[key], b[key])) return false;
  }
  return size === Object.keys(b).length;
}

/** A text that two values share exactly when they are `equal`. */
export function fingerprint(value: Value): string {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (isNumber(value)) return exactNumber(value);
  if (isList(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isDict(value)) return String(value);
  let text = '{';
  for (const key of Object.keys(value).sort()) text += `${key.length}:${key}${fingerprint(value[key] as Value)},`;
  return `${text}}`;
}

/** YAML reads `version: 1.0` as a number, but its author meant the text. */
export const textOf = (value: Value | undefined): string =>
  value instanceof Numeral ? value.text : isContainer(value) ? '' : String(value ?? '');
