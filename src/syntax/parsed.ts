import { cached } from '../value/memo.js';
import type { Path } from '../value/pointer.js';
import { isList, type Value } from '../value/value.js';

export const MAX_BYTES = 100 * 2 ** 20;
export const MAX_DEPTH = 256;
/** Counted with YAML's aliases expanded. */
export const MAX_VALUES = 3_000_000;

export const TOO_LARGE = `larger than the limit of ${MAX_BYTES / 2 ** 20} MB.`;
export const TOO_DEEP = `nested deeper than the limit of ${MAX_DEPTH} levels.`;
export const TOO_MANY = `more values than the limit of ${MAX_VALUES}.`;
export const duplicateKey = (key: string): string => `duplicate key "${key}". Join the two, or remove one.`;

export class TextError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An entry of an object or an item of a list, from its key or its dash to the end of its value. */
export interface Member<Node extends Span> {
  readonly start: number;
  readonly key: string | undefined;
  readonly keyEnd: number;
  readonly node: Node;
}

export interface Layout {
  /** New items of a list that each take one line, so that git merges them as wholes. */
  readonly oneLine?: ReadonlySet<Value>;
}

/** Whether a list that is written on one line gains an item that needs a line of its own. */
export const needsLines = ({ oneLine }: Layout, list: Value, text: string, { start, end }: Span): boolean =>
  oneLine !== undefined &&
  isList(list) &&
  list.some((item) => oneLine.has(item)) &&
  !text.slice(start, end).includes('\n');

export interface Parsed {
  readonly value: Value;
  /** Where the member at the path starts, or its nearest ancestor that exists. */
  offsetOf(path: Path): number;
  /** The text for an edit of `value`, in which all that is unchanged keeps its bytes. */
  rewrite(edited: Value, layout?: Layout): string;
}

export function locator<Node extends Span>(
  root: Node,
  membersOf: (node: Node) => readonly Member<Node>[],
): Parsed['offsetOf'] {
  // A report asks for many places under the same few containers.
  const membersByStep = cached(
    (node: Node) => new Map(membersOf(node).map((member, index) => [member.key ?? String(index), member])),
  );
  return (path) => {
    let found: { start: number; node: Node } = { start: root.start, node: root };
    for (const step of path) {
      const member = membersByStep(found.node).get(String(step));
      if (!member) break;
      found = member;
    }
    return found.start;
  };
}

/** The pattern must be global. */
export function occurrences(pattern: RegExp, text: string): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

export const lineStart = (text: string, offset: number): number =>
  offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
export const newlineOf = (text: string): string => (text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n');
