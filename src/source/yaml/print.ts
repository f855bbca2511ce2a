import { type Dict, entriesOf, isContainer, isEmpty, isList, isNumber, type List, type Value } from '../value.js';
import { needsEscapes, spellNumber, spellString } from './spelling.js';
import { DEFAULT_STYLE, type YamlStyle } from './style.js';

interface Layout extends YamlStyle {
  /** Only for whole documents: in a patch, a literal block could swallow the comments after it. */
  readonly literalBlocks?: boolean;
}

/** YAML wants a `?` before a key of more than 1024 characters; readers differ slightly in how they count. */
const MAX_IMPLICIT_KEY = 1000;

const hasEntries = (value: Value): value is Dict | List => isContainer(value) && !isEmpty(value);

/** A key without its colon, safe in block and flow context. */
export function printKey(key: string, style: YamlStyle): string {
  return !style.quoteStatusCodes && /^[1-5]\d\d$/.test(key) ? key : spellString(key, style, 'flow');
}

/** One line, safe in flow context. */
export function printInline(value: Value, style: YamlStyle): string {
  if (typeof value === 'string') return spellString(value, style, 'flow');
  if (isNumber(value)) return spellNumber(value);
  if (!isContainer(value)) return String(value);
  if (isList(value)) return `[${value.map((item) => printInline(item, style)).join(', ')}]`;
  const members = entriesOf(value).map(([key, member]) => {
    const name = printKey(key, style);
    return `${name.length > MAX_IMPLICIT_KEY ? '? ' : ''}${name}: ${printInline(member, style)}`;
  });
  return members.length > 0 ? `{ ${members.join(', ')} }` : style.emptyDict;
}

/** One line, for block context. */
export function printScalar(value: Value, style: YamlStyle): string {
  return typeof value === 'string' ? spellString(value, style, 'block') : printInline(value, style);
}

/** The whole lines of a mapping's entry, with the key at `column`. */
export function printEntry(key: string, value: Value, column: number, style: Layout): string {
  const margin = ' '.repeat(column);
  const name = printKey(key, style);
  const head = name.length > MAX_IMPLICIT_KEY ? `${margin}? ${name}${style.newline}${margin}:` : `${margin}${name}:`;
  if (!hasEntries(value)) return `${head} ${printLeaf(value, column, style)}`;
  return head + style.newline + printBlock(value, column + (isList(value) ? style.listIndent : style.indent), style);
}

/** The whole lines of a list's item, with the dash at `column`. */
export function printItem(value: Value, column: number, style: Layout): string {
  const dash = `${' '.repeat(column)}-`;
  if (!hasEntries(value)) return `${dash} ${printLeaf(value, column, style)}`;
  if (style.dashAlone) return dash + style.newline + printBlock(value, column + style.indent, style);
  return dash + printBlock(value, column + 2, style).slice(dash.length);
}

/** A whole document, in the default style. */
export function printYaml(value: Value): string {
  const style = { ...DEFAULT_STYLE, literalBlocks: true };
  return hasEntries(value) ? printBlock(value, 0, style) : printScalar(value, style) + style.newline;
}

function printBlock(container: Dict | List, column: number, style: Layout): string {
  const parts = isList(container)
    ? container.map((item) => printItem(item, column, style))
    : entriesOf(container).map(([key, value]) => printEntry(key, value, column, style));
  return parts.join('');
}

function printLeaf(value: Value, column: number, style: Layout): string {
  if (!style.literalBlocks || typeof value !== 'string' || !suitsLiteralBlock(value)) {
    return printScalar(value, style) + style.newline;
  }
  const margin = ' '.repeat(column + style.indent);
  const lines = value.replace(/\n$/, '').split('\n');
  return [value.endsWith('\n') ? '|' : '|-', ...lines.map((line) => line && margin + line), ''].join(style.newline);
}

/** Blank space at the start, at the end or before a line break is safer inside quotes. */
function suitsLiteralBlock(text: string): boolean {
  return text.includes('\n') && !/^\s| \n| $|\n\n$/.test(text) && !needsEscapes(text.replaceAll('\n', ''));
}
