// Writes an edited value by copying the text of all that stayed, and printing only what is new.
import { align } from '../align.js';
import { type Dict, isContainer, isEmpty, isList, keysOf, type List, type Value } from '../value.js';
import { print } from './print.js';
import { type Style, styleOf } from './style.js';
import type { Tape } from './tape.js';

const valuesOf = (container: Dict | List): List =>
  isList(container) ? container : keysOf(container).map((key) => container[key] as Value);

/** The indentation that a gap between entries ends in; undefined when it stays on its line. */
const marginAfter = (gap: string): string | undefined => /\n([ \t]*)$/.exec(gap)?.[1];

export class Patcher {
  private detected: Style | undefined;

  constructor(
    private readonly text: string,
    private readonly tape: Tape,
  ) {}

  /** The text of `after`, in the place of `before` at `node`. No margin means that it shares its line. */
  patch(node: number, before: Value, after: Value, margin: string | undefined): string {
    if (before === after) return this.text.slice(this.tape.start(node), this.tape.end(node));
    if (!isContainer(before) || !isContainer(after) || isList(before) !== isList(after)) {
      return this.print(after, margin);
    }
    if (isEmpty(before) && isEmpty(after)) return this.patch(node, before, before, margin);
    if (isEmpty(before) || isEmpty(after)) return this.print(after, margin);
    return this.patchEntries(node, before, after);
  }

  private patchEntries(node: number, before: Dict | List, after: Dict | List): string {
    const { text, tape } = this;
    const nodes = tape.children(node);
    const nodeAt = (index: number): number => nodes.at(index) as number;
    const opening = text.slice(tape.start(node), tape.head(nodeAt(0)));
    const gapBefore = (index: number): string =>
      nodes.length > 1
        ? text.slice(tape.end(nodeAt(index - 1)), tape.head(nodeAt(index)))
        : `,${opening.slice(1) || this.style.space}`;
    const [oldKeys, keys] = [before, after].map((container) => (isList(container) ? [] : keysOf(container)));
    const [oldValues, matches] = [valuesOf(before), align(before, after)];

    let result = '';
    valuesOf(after).forEach((value, i) => {
      const [match, key] = [matches[i], keys?.[i]];
      // A new entry, or one that used to be first, borrows the gap before the last one.
      const gap = i === 0 ? opening : gapBefore(match || -1);
      const margin = marginAfter(gap);
      if (match === undefined) {
        result += gap + this.label(key) + this.print(value, margin);
        return;
      }
      const old = nodeAt(match);
      const label = key === oldKeys?.[match] ? text.slice(tape.head(old), tape.start(old)) : this.label(key);
      result += gap + label + this.patch(old, oldValues[match] as Value, value, margin);
    });
    return result + text.slice(tape.end(nodeAt(-1)), tape.end(node));
  }

  private label(key: string | undefined): string {
    return key === undefined ? '' : print(key, this.style) + this.style.colon;
  }

  private print(value: Value, margin: string | undefined): string {
    return print(value, margin === undefined ? { ...this.style, newline: '' } : this.style, margin);
  }

  // Found on first use, since an edit that only removes seldom needs it.
  private get style(): Style {
    this.detected ??= styleOf(this.text.slice(this.tape.start(0), this.tape.end(0)));
    return this.detected;
  }
}
