// From js-yaml's events to values that know their text.
import {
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
import { asDict, dictOf, type Entry, entriesOf, isDict, isList, type Value } from '../../value/value.js';
import {
  duplicateKey,
  MAX_DEPTH,
  MAX_VALUES,
  type Member,
  type Span,
  TextError,
  TOO_DEEP,
  TOO_MANY,
} from '../parsed.js';
import { eventsOf } from './events.js';
import { plainValue } from './scalars.js';

/** The span leaves out the anchor and the tag. */
export interface YamlNode extends Span {
  /** `literal` is `|` or `>`, and `kept` one that owns the blank lines after it. A `pair` is the `a: 1` in `[a: 1]`. */
  readonly style: 'scalar' | 'literal' | 'kept' | 'alias' | 'flow' | 'pair' | 'block';
  readonly value: Value;
  readonly members: readonly YamlMember[];
  /** The name that it defines, or that an alias uses. */
  readonly anchor: string | undefined;
  /** Whether it or a node below has an anchor or is an alias. */
  readonly linked: boolean;
  /** Its number of values and its depth, with aliases expanded. */
  readonly size: number;
  readonly depth: number;
}

export interface YamlMember extends Member<YamlNode> {
  /** Whether it is `<<`, which lends the entries of its value to the mapping. */
  readonly merges: boolean;
}

const NO_MEMBERS: readonly YamlMember[] = [];
/** Not `\s`: to YAML, a no-break space is text. */
const BLANK = /[ \t\r\n]*(?:#[^\n]*[ \t\r\n]*)*/y;

export const lentEntries = (value: Value): Entry[] =>
  (isList(value) ? value : [value]).flatMap((dict) => entriesOf(asDict(dict)));

function mappingValue(members: readonly YamlMember[]): Value {
  const plain = dictOf(members.map(({ key = '', node }) => [key, node.value]));
  if (!Object.hasOwn(plain, '<<') && Object.keys(plain).length === members.length) return plain;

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
    for (const [lentKey, value] of lentEntries(node.value)) {
      if (!taken.has(lentKey)) entries.push([lentKey, value]);
      taken.add(lentKey);
    }
  }
  return dictOf(entries);
}

class Composer {
  private readonly events: Event[];
  private readonly anchors = new Map<string, YamlNode>();
  private next = 1;
  /** The end of the last token read. Events leave out indicators, which are looked for from here. */
  private cursor = 0;

  constructor(private readonly text: string) {
    this.events = eventsOf(text);
  }

  document(): YamlNode {
    if (this.events.length === 0) throw new TextError('the file is empty but for comments.', 0);
    const root = this.node();
    if (this.next + 1 < this.events.length) {
      throw new TextError('several YAML documents are in this file. Keep one.', this.skipBlank());
    }
    return root;
  }

  private skipBlank(): number {
    BLANK.lastIndex = this.cursor;
    BLANK.test(this.text);
    return BLANK.lastIndex;
  }

  private take(indicator: string): boolean {
    const at = this.skipBlank();
    if (this.text[at] === indicator) this.cursor = at + 1;
    return this.text[at] === indicator;
  }

  private node(): YamlNode {
    const event = this.events[this.next++] as Exclude<Event, { type: typeof EVENT_ID.POP | typeof EVENT_ID.DOCUMENT }>;
    const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const target = this.anchors.get(anchor ?? '');
      if (!target) throw new TextError(`the alias *${anchor} has no finished anchor before it.`, event.anchorStart - 1);
      this.cursor = event.anchorEnd;
      return { ...target, style: 'alias', start: event.anchorStart - 1, end: event.anchorEnd, members: NO_MEMBERS };
    }
    const tag = event.tagStart < 0 ? '' : this.text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!(?:!(?:str|int|float|bool|null|map|seq))?$/.test(tag)) {
      throw new TextError(`the YAML tag ${tag} has no meaning in OpenAPI. Write a plain value.`, event.tagStart);
    }
    this.cursor = Math.max(this.cursor, event.anchorEnd, event.tagEnd);
    if (anchor !== undefined) this.anchors.delete(anchor);
    const node = event.type === EVENT_ID.SCALAR ? this.scalar(event, tag, anchor) : this.collection(event, anchor);
    if (anchor !== undefined) this.anchors.set(anchor, node);
    return node;
  }

  private scalar(event: ScalarEvent, tag: string, anchor: string | undefined): YamlNode {
    const content = getScalarValue(this.text, event);
    const isTyped = tag ? tag !== '!' && tag !== '!!str' : event.style === SCALAR_STYLE.PLAIN;
    let style: YamlNode['style'] = 'scalar';
    let start = event.valueStart < 0 ? this.cursor : event.valueStart;
    let end = event.valueStart < 0 ? this.cursor : event.valueEnd;
    if (event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED) {
      start--;
      end++;
    } else if (event.style !== SCALAR_STYLE.PLAIN) {
      style = event.chomping === CHOMPING_MODE.KEEP ? 'kept' : 'literal';
      start = this.skipBlank();
      // Its last line break, and blank lines that it does not keep, belong to what follows.
      const lines = this.text.slice(start, end).split(/(?=\r\n|(?<!\r)\n)/);
      const isBlank = (line: string): boolean =>
        /^\r?\n *$/.test(line) && line.replace(/^\r?\n/, '').length <= Math.max(event.indent, 0);
      if (/\n$/.test(lines.at(-1) ?? '')) lines.pop();
      while (style === 'literal' && isBlank(lines.at(-1) ?? '')) lines.pop();
      end = start + lines.join('').length;
    }
    this.cursor = end;
    const value = isTyped ? plainValue(content) : content;
    return { style, start, end, value, members: NO_MEMBERS, anchor, linked: anchor !== undefined, size: 1, depth: 0 };
  }

  private collection(event: MappingEvent | SequenceEvent, anchor: string | undefined): YamlNode {
    const isMapping = event.type === EVENT_ID.MAPPING;
    const { start } = event;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    const style = !isFlow ? 'block' : this.text[start] === (isMapping ? '{' : '[') ? 'flow' : 'pair';
    this.cursor = style === 'flow' ? start + 1 : start;

    const members: YamlMember[] = [];
    let linked = anchor !== undefined;
    let size = 1;
    let depth = 1;
    while (this.events[this.next]?.type !== EVENT_ID.POP) {
      const member = isMapping ? this.entry() : this.item(isFlow);
      members.push(member);
      linked ||= member.node.linked;
      size += member.node.size;
      depth = Math.max(depth, member.node.depth + 1);
      if (size > MAX_VALUES) throw new TextError(`with its aliases expanded, this has ${TOO_MANY}`, member.start);
      if (depth > MAX_DEPTH) throw new TextError(TOO_DEEP, member.start);
      if (style === 'flow') this.take(',');
    }
    this.next++;
    if (style === 'flow') this.take(isMapping ? '}' : ']');
    const value = isMapping ? mappingValue(members) : members.map(({ node }) => node.value);
    return { style, start, end: this.cursor, value, members, anchor, linked, size, depth };
  }

  private item(isFlow: boolean): YamlMember {
    const start = this.skipBlank();
    this.cursor = isFlow ? start : start + 1;
    return { start, key: undefined, keyEnd: start, merges: false, node: this.node() };
  }

  private entry(): YamlMember {
    const start = this.skipBlank();
    const event = this.events[this.next++];
    if (event?.type !== EVENT_ID.SCALAR || event.anchorStart >= 0 || /^\?\s/.test(this.text.slice(start, start + 2))) {
      throw new TextError('a key must be plain or quoted text, with no anchor, alias or "?".', start);
    }
    // A key is its text as written: `200` and `1.0` are names.
    const key = getScalarValue(this.text, event);
    const keyEnd = this.scalar(event, '!', undefined).end;
    this.take(':');
    return { start, key, keyEnd, merges: key === '<<' && event.style === SCALAR_STYLE.PLAIN, node: this.node() };
  }
}

export const compose = (text: string): YamlNode => new Composer(text).document();
