import { lastUpTo } from '../binary-search.js';
import type { Member, Span } from '../parsed.js';
import type { Scan } from './scan.js';
import { keyAt, scalarEnd, skipSeparator } from './tokens.js';

/** Finds the members of an object or a list only when they are asked for, which most never are. */
export function membersIn(text: string, { starts, ends }: Scan, container: Span): Member<Span>[] {
  const opens = (at: number): boolean => text[at] === '{' || text[at] === '[';
  const members: Member<Span>[] = [];
  if (!opens(container.start)) return members;
  for (let at = skipSeparator(text, container.start + 1); at < container.end - 1; ) {
    const entry = text[container.start] === '{' ? keyAt(text, at) : undefined;
    const start = entry?.valueStart ?? at;
    const end = opens(start) ? (ends[lastUpTo(starts, start)] as number) : scalarEnd(text, start);
    members.push({ start: at, key: entry?.key, keyEnd: entry?.keyEnd ?? at, node: { start, end } });
    at = skipSeparator(text, end);
  }
  return members;
}
