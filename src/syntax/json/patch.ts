import { originOf } from '../../value/edit.js';
import {
  asList,
  type Dict,
  equal,
  isContainer,
  isEmpty,
  isList,
  keysOf,
  type List,
  type Value,
} from '../../value/value.js';
import { slotsOf } from '../align-members.js';
import { type Member, needsLines, type Parsed, type Span } from '../parsed.js';
import { type BracketPatcher, bracketPatcher, marginIn } from '../patch-brackets.js';
import { detectStyle, printSlot, printString, printValue, spaceOf } from './print.js';

/** From this many members on, what is learned of a container is kept for the next output. */
const MANY_MEMBERS = 32;

const isSameLine = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b || (isContainer(a) && isContainer(b) && originOf(a) === originOf(b));

/** Whether each member still stands in its place, changed or not. */
function hasSameMembers(before: Dict | List, after: Dict | List): boolean {
  if (isList(before) || isList(after))
    return (
      before.length === after.length && asList(before).every((item, index) => isSameLine(item, asList(after)[index]))
    );
  const olds = keysOf(before);
  const news = keysOf(after);
  return (
    olds.length === news.length &&
    olds.every(
      (key, index) => key === news[index] && (isSameLine(before[key], after[key]) || !isContainer(before[key])),
    )
  );
}

/** Gives the text for an edit of the value that stands at `root`. */
export function jsonPatcher(
  text: string,
  root: Span,
  value: Value,
  membersOf: (container: Span) => readonly Member<Span>[],
): Parsed['rewrite'] {
  const detected = detectStyle(text.slice(root.start, root.end));
  let style = detected;
  const kept = new Map<number, BracketPatcher<Span>>();

  function patcherFor(node: Span, before: Dict | List): BracketPatcher<Span> | undefined {
    if (kept.has(node.start)) return kept.get(node.start);
    const members = membersOf(node);
    if (members.length === 0) return undefined;
    const patcher = bracketPatcher(text, node, members, slotsOf(before));
    if (members.length >= MANY_MEMBERS) kept.set(node.start, patcher);
    return patcher;
  }

  /** The usual edit, in which nothing is added, removed or moved. All the text between the changed values is copied. */
  function withValuesPatched(node: Span, before: Dict | List, after: Dict | List): string {
    let output = '';
    let copied = node.start;
    let previousEnd = node.start;
    membersOf(node).forEach(({ start, key, node: inside }, index) => {
      const old = (before as Dict)[key ?? index] as Value;
      const next = (after as Dict)[key ?? index] as Value;
      if (old !== next) {
        output += text.slice(copied, inside.start) + patch(inside, old, next, text.slice(previousEnd, start));
        copied = inside.end;
      }
      previousEnd = inside.end;
    });
    return output + text.slice(copied, node.end);
  }

  function patch(node: Span, before: Value, after: Value, lead: string): string {
    if (before === after) return text.slice(node.start, node.end);
    const fits = isContainer(before) && isContainer(after) && isList(before) === isList(after);
    if (fits && hasSameMembers(before, after)) return withValuesPatched(node, before, after);
    const patcher = fits && !isEmpty(after) && !needsLines(style, after, text, node) && patcherFor(node, before);
    if (!patcher)
      return equal(before, after) ? text.slice(node.start, node.end) : printValue(after, style, marginIn(lead));
    return patcher(slotsOf(after), {
      space: spaceOf(style),
      print: (slot, inner) => printSlot(slot, style, marginIn(inner)),
      patch(member, old, { key, value: next }, inner) {
        const { start, keyEnd, node: inside } = member;
        if (key === old.key && next === old.value) return text.slice(start, inside.end);
        const keyText = key === undefined || key === old.key ? text.slice(start, keyEnd) : printString(key, style);
        return keyText + text.slice(keyEnd, inside.start) + patch(inside, old.value, next, inner);
      },
    });
  }

  return (edited, layout) => {
    style = { ...detected, ...layout };
    return patch(root, value, edited, style.indent ? style.newline : '');
  };
}
