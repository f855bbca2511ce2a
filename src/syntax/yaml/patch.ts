import { cached } from '../../value/memo.js';
import { child, type Dict, equal, isContainer, isEmpty, isList, type List, type Value } from '../../value/value.js';
import { type Align, aligner, type Slot, slotsOf } from '../align-members.js';
import { type Layout, lineStart, needsLines } from '../parsed.js';
import { bracketPatcher } from '../patch-brackets.js';
import type { YamlMember, YamlNode } from './nodes.js';
import { printAfterIndicator, printBlockSlot, printFlowSlot, printInline, printKey, printYaml } from './print.js';
import { inheritedEntries } from './read.js';
import { detectStyle, type YamlStyle } from './style.js';

const slotOf = ({ key, node }: YamlMember): Slot => ({ key, value: node.value });
const alignerOf = ({ members }: YamlNode): Align => aligner(members.map(slotOf));
const lastLeaf = (node: YamlNode): YamlNode =>
  node.style === 'block' ? lastLeaf((node.members.at(-1) as YamlMember).node) : node;

/** Writes an edit of a YAML document from the top down, as anchors require. */
export class Patcher {
  private readonly style: YamlStyle;
  /** What each anchor written so far stands for. An alias stays only if that is the value it needs. */
  private readonly anchors = new Map<string | undefined, Value>();
  /** The last leaf written, if its text was copied. A block scalar would swallow some lines put after it. */
  private leaf: YamlNode | undefined;
  private readonly restOfMember = cached(
    (column: number) => new RegExp(`[^\\r\\n]*(?:(?:\\r?\\n[ \\t]*)*\\r?\\n {${column + 1},}#[^\\r\\n]*)*`, 'y'),
  );

  constructor(
    private readonly text: string,
    layout?: Layout,
  ) {
    this.style = { ...detectStyle(text), ...layout };
  }

  document(root: YamlNode, edited: Value): string {
    const { text } = this;
    const body = this.reuse(root, edited);
    if (body === undefined) return printYaml(edited);
    const tail = text.slice(root.style === 'block' ? this.endOf(root) : root.end);
    return text.slice(0, root.start) + body + (this.leaf === lastLeaf(root) ? tail : this.afterLeaf(tail));
  }

  /** The node's text, patched to hold `value`; nothing if it has to be printed anew. */
  private reuse(node: YamlNode, value: Value): string | undefined {
    const { text } = this;
    const isSame = (node.value === value && !node.linked) || (node.members.length === 0 && equal(node.value, value));
    let result: string;
    if (node.style === 'alias') {
      if (!equal(this.anchors.get(node.anchor), value)) return undefined;
      this.leaf = undefined;
      return text.slice(node.start, node.end);
    }
    if (isSame) {
      result = text.slice(node.start, node.style === 'block' ? this.endOf(node) : node.end);
      this.leaf = lastLeaf(node);
    } else {
      const fits = isContainer(value) && !isEmpty(value) && isList(value) === isList(node.value);
      if (!fits || node.members.length === 0 || node.style === 'pair') return undefined;
      if (node.style !== 'block' && needsLines(this.style, value, text, node)) return undefined;
      this.anchors.delete(node.anchor);
      const slots = this.slotsFor(node, value);
      result = node.style === 'block' ? this.block(node, slots) : this.flow(node, slots);
    }
    if (node.anchor !== undefined) this.anchors.set(node.anchor, value);
    return result;
  }

  /** A `<<` stays while all that it brings in is still wanted, or overridden. Otherwise its entries are spelled out. */
  private slotsFor(node: YamlNode, value: Dict | List): Slot[] {
    const slots = slotsOf(value);
    const index = node.members.findIndex(({ merges }) => merges);
    const merge = node.members[index];
    if (!merge) return slots;
    const inherited = new Map(inheritedEntries(merge.node.value).reverse());
    if ([...inherited.keys()].some((key) => child(value, key) === undefined)) return slots;
    const written = new Set(node.members.map(({ key }) => key));
    const own = slots.filter(({ key = '', value: wanted }) => written.has(key) || !equal(inherited.get(key), wanted));
    return own.toSpliced(index, 0, slotOf(merge));
  }

  private keyText(member: YamlMember, key: string | undefined, inFlow: boolean): string {
    return key === undefined || key === member.key
      ? this.text.slice(member.start, member.keyEnd)
      : printKey(key, this.style, inFlow);
  }

  private flow(node: YamlNode, slots: readonly Slot[]): string {
    const { text, style } = this;
    const result = bracketPatcher(
      text,
      node,
      node.members,
      node.members.map(slotOf),
    )(slots, {
      space: ' ',
      print: (slot) => printFlowSlot(slot, style),
      patch: (member, _, slot) => {
        const key = this.keyText(member as YamlMember, slot.key, true);
        const reused = this.reuse(member.node, slot.value);
        if (reused !== undefined) return key + text.slice(member.keyEnd, member.node.start) + reused;
        return (key && `${key}: `) + printInline(slot.value, style, true);
      },
    });
    this.leaf = undefined;
    return result;
  }

  private columnOf(node: YamlNode): number {
    return node.start - lineStart(this.text, node.start);
  }

  /** The end of a block's member: its last line, and the comments below that are indented deeper than its key. */
  private memberEnd({ node }: YamlMember, column: number): number {
    const rest = this.restOfMember(column);
    rest.lastIndex = node.end;
    rest.test(this.text);
    return rest.lastIndex;
  }

  private endOf(block: YamlNode): number {
    return this.memberEnd(block.members.at(-1) as YamlMember, this.columnOf(block));
  }

  /** A gap that has come to stand after another leaf than before, without the blank lines that this would swallow. */
  private afterLeaf(gap: string): string {
    const style = this.leaf?.style;
    if (style !== 'kept' && style !== 'literal') return gap;
    return (
      gap.replace(style === 'kept' ? /^(?:\r?\n[ \t]*(?=\r?\n))+/ : /(?<=\n)[ \t]+(?=\r?\n)/g, '') || this.style.newline
    );
  }

  /** From the first key or dash to the end of the last member. Comments above a member go where it goes. */
  private block(node: YamlNode, slots: readonly Slot[]): string {
    const { text, style } = this;
    const { members } = node;
    const column = this.columnOf(node);
    const margin = style.newline + ' '.repeat(column);
    const matches = alignerOf(node)(slots);
    return slots
      .map((slot, index) => {
        const match = matches[index] ?? -1;
        const [previous, member] = [members[match - 1], members[match]];
        const gap = previous && member ? text.slice(this.memberEnd(previous, column), member.start) : margin;
        const isInPlace = previous !== undefined && this.leaf === lastLeaf(previous.node);
        const lead = index === 0 ? gap.trimStart() : isInPlace ? gap : this.afterLeaf(gap);
        if (member) return lead + this.member(member, slot, column);
        this.leaf = undefined;
        return lead + printBlockSlot(slot, column, style);
      })
      .join('');
  }

  private member(member: YamlMember, slot: Slot, column: number): string {
    const { text } = this;
    const { node } = member;
    const key = this.keyText(member, slot.key, false);
    const end = this.memberEnd(member, column);
    const reused = this.reuse(node, slot.value);
    if (reused === undefined) {
      this.leaf = undefined;
      const trailer = node.style === 'block' ? '' : text.slice(node.end, end);
      return (key ? `${key}:` : '-') + printAfterIndicator(slot, column, this.style) + trailer;
    }
    let opening = text.slice(member.keyEnd, node.start);
    if (node.style !== 'block') return key + opening + reused + text.slice(node.end, end);
    // The comments above a block's first member leave with that member.
    const firstStays = !opening.includes('#') || alignerOf(node)(this.slotsFor(node, slot.value as Dict)).includes(0);
    if (!firstStays) opening = opening.replace(/(?:\r?\n[ \t]*#[^\r\n]*)+(?=\r?\n[ \t]*$)/, '');
    return key + opening + reused + text.slice(this.endOf(node), end);
  }
}
