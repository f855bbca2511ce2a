// From js-yaml's events to values that know their text.
import {
  type AliasEvent,
  CHOMPING_MODE,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import {
  asDict,
  dictOf,
  type Entry,
  entriesOf,
  isDict,
  isList,
  startsWithDigit,
  type Value,
} from '../../value/value.js';
import { duplicateKey, MAX_DEPTH, MAX_VALUES, TextError, TOO_DEEP, TOO_MANY } from '../parsed.js';
import { eventsOf } from './events.js';
import { NodeTable, type YamlMember, YamlNode } from './nodes.js';
import { plainValue } from './scalars.js';

/** Not `\s`: to YAML, a no-break space is text. */
const BLANK = /[ \t\r\n]*(?:#[^\n]*[ \t\r\n]*)*/y;

export const inheritedEntries = (value: Value): Entry[] =>
  (isList(value) ? value : [value]).flatMap((dict) => entriesOf(asDict(dict)));

/** Whether a plain assignment adds the entry: its key is new, is not inherited, keeps its place and is no `<<`. */
const isAssignable = (dict: object, key: string): boolean => !(key in dict || startsWithDigit(key) || key === '<<');

/** The value of any mapping, also of one with keys that are not assignable. */
function mappingValue(members: readonly YamlMember[]): Value {
  const taken = new Set<string | undefined>();
  for (const { key, start } of members) {
    if (taken.has(key)) throw new TextError(duplicateKey(key ?? ''), start);
    taken.add(key);
  }
  const entries: Entry[] = [];
  for (const { key = '', merges, node, start } of members) {
    if (!merges) {
      entries.push([key, node.value]);
      continue;
    }
    if (![node.value].flat().every(isDict)) throw new TextError('<< takes a mapping or a list of mappings.', start);
    for (const [lentKey, value] of inheritedEntries(node.value)) {
      if (!taken.has(lentKey)) entries.push([lentKey, value]);
      taken.add(lentKey);
    }
  }
  return dictOf(entries);
}

/** A block scalar's last line break, and blank lines that it does not keep, belong to what follows. */
function blockScalarLength(text: string, { chomping, indent }: ScalarEvent): number {
  const lines = text.split(/(?=\r\n|(?<!\r)\n)/);
  const isBlank = (line: string): boolean =>
    /^\r?\n *$/.test(line) && line.replace(/^\r?\n/, '').length <= Math.max(indent, 0);
  if (/\n$/.test(lines.at(-1) ?? '')) lines.pop();
  while (chomping !== CHOMPING_MODE.KEEP && isBlank(lines.at(-1) ?? '')) lines.pop();
  return lines.join('').length;
}

const isBlockScalar = ({ style }: ScalarEvent): boolean =>
  style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;

class Composer {
  private readonly events: Event[];
  private readonly table: NodeTable;
  private readonly anchors = new Map<string, { value: Value; size: number; depth: number }>();
  private next = 1;
  private rows = 0;
  /** The end of the last token read. Events leave out indicators, which are looked for from here. */
  private cursor = 0;
  /** The number of values and the depth of the last node read, with aliases expanded. */
  private size = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.events = eventsOf(text);
    this.table = new NodeTable(this.events.length);
  }

  document(): YamlNode {
    if (this.events.length === 0) throw new TextError('the file is empty but for comments.', 0);
    this.node();
    if (this.next + 1 < this.events.length) {
      throw new TextError('several YAML documents are in this file. Keep one.', this.skipBlank());
    }
    return new YamlNode(this.table, 0);
  }

  private skipBlank(): number {
    BLANK.lastIndex = this.cursor;
    BLANK.test(this.text);
    return BLANK.lastIndex;
  }

  private take(indicator: string): void {
    const at = this.text[this.cursor] === indicator ? this.cursor : this.skipBlank();
    if (this.text[at] === indicator) this.cursor = at + 1;
  }

  /** Reads the next node into the next row. */
  private node(): Value {
    const { table } = this;
    const event = this.events[this.next++] as AliasEvent | ScalarEvent | MappingEvent | SequenceEvent;
    const row = this.rows++;
    const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
    let value: Value;
    if (event.type === EVENT_ID.ALIAS) value = this.alias(event, anchor ?? '', row);
    else {
      const tag = event.tagStart < 0 ? '' : this.text.slice(event.tagStart, event.tagEnd);
      if (tag && !/^!(?:!(?:str|int|float|bool|null|map|seq))?$/.test(tag)) {
        throw new TextError(`the YAML tag ${tag} has no meaning in OpenAPI. Write a plain value.`, event.tagStart);
      }
      this.cursor = Math.max(this.cursor, event.anchorEnd, event.tagEnd);
      if (anchor !== undefined) this.anchors.delete(anchor);
      value = event.type === EVENT_ID.SCALAR ? this.scalar(event, tag, row) : this.collection(event, row);
    }
    if (anchor !== undefined) {
      this.anchors.set(anchor, { value, size: this.size, depth: this.depth });
      table.anchors.set(row, anchor);
      table.linked.add(row);
    }
    table.values[row] = value;
    table.ends[row] = this.cursor;
    table.nextRows[row] = this.rows;
    return value;
  }

  private alias(event: AliasEvent, anchor: string, row: number): Value {
    const target = this.anchors.get(anchor);
    if (!target) throw new TextError(`the alias *${anchor} has no finished anchor before it.`, event.anchorStart - 1);
    this.table.styles[row] = 'alias';
    this.table.starts[row] = event.anchorStart - 1;
    this.cursor = event.anchorEnd;
    this.size = target.size;
    this.depth = target.depth;
    return target.value;
  }

  /** Moves the cursor to the scalar's end, and returns its start. */
  private passScalar(event: ScalarEvent): number {
    if (event.valueStart < 0) return this.cursor;
    if (isBlockScalar(event)) {
      const start = this.skipBlank();
      this.cursor = start + blockScalarLength(this.text.slice(start, event.valueEnd), event);
      return start;
    }
    const quote = event.style === SCALAR_STYLE.PLAIN ? 0 : 1;
    this.cursor = event.valueEnd + quote;
    return event.valueStart - quote;
  }

  private scalar(event: ScalarEvent, tag: string, row: number): Value {
    const blockStyle = event.chomping === CHOMPING_MODE.KEEP ? 'kept' : 'literal';
    this.table.styles[row] = isBlockScalar(event) ? blockStyle : 'scalar';
    this.table.starts[row] = this.passScalar(event);
    this.size = 1;
    this.depth = 0;
    const content = getScalarValue(this.text, event);
    const isTyped = tag ? tag !== '!' && tag !== '!!str' : event.style === SCALAR_STYLE.PLAIN;
    return isTyped ? plainValue(content) : content;
  }

  private collection(event: MappingEvent | SequenceEvent, row: number): Value {
    const { table } = this;
    const isMapping = event.type === EVENT_ID.MAPPING;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    const style = !isFlow ? 'block' : this.text[event.start] === (isMapping ? '{' : '[') ? 'flow' : 'pair';
    table.styles[row] = style;
    table.starts[row] = event.start;
    this.cursor = style === 'flow' ? event.start + 1 : event.start;

    const links = table.anchors.size;
    const items: Value[] = [];
    let dict: Record<string, Value> | undefined = {};
    let size = 1;
    let depth = 1;
    while (this.events[this.next]?.type !== EVENT_ID.POP) {
      const start = this.skipBlank();
      table.memberStarts[this.rows] = start;
      if (isMapping) {
        const key = this.key(start);
        const value = this.node();
        if (dict && isAssignable(dict, key)) dict[key] = value;
        else dict = undefined;
      } else {
        table.keyEnds[this.rows] = start;
        this.cursor = isFlow ? start : start + 1;
        items.push(this.node());
      }
      size += this.size;
      depth = Math.max(depth, this.depth + 1);
      if (size > MAX_VALUES) throw new TextError(`with its aliases expanded, this has ${TOO_MANY}`, start);
      if (depth > MAX_DEPTH) throw new TextError(TOO_DEEP, start);
      if (style === 'flow') this.take(',');
    }
    this.next++;
    if (style === 'flow') this.take(isMapping ? '}' : ']');
    if (table.anchors.size > links) table.linked.add(row);
    this.size = size;
    this.depth = depth;
    return isMapping ? (dict ?? mappingValue(table.membersOf(row, this.rows))) : items;
  }

  /** Reads the key of the node in the next row, and its colon. */
  private key(start: number): string {
    const event = this.events[this.next++];
    const isExplicit = this.text[start] === '?' && /\s/.test(this.text.charAt(start + 1));
    if (event?.type !== EVENT_ID.SCALAR || event.anchorStart >= 0 || isExplicit) {
      throw new TextError('a key must be plain or quoted text, with no anchor, alias or "?".', start);
    }
    // A key is its text as written: `200` and `1.0` are names.
    const key = getScalarValue(this.text, event);
    this.passScalar(event);
    this.table.keys[this.rows] = key;
    this.table.keyEnds[this.rows] = this.cursor;
    if (key === '<<' && event.style === SCALAR_STYLE.PLAIN) this.table.merges.add(this.rows);
    this.take(':');
    return key;
  }
}

export const compose = (text: string): YamlNode => new Composer(text).document();
