import { isNearMiss, namesListedIn } from '../../text/spelling.js';
import { cached } from '../../value/memo.js';
import { type Dict, isContainer, isEmpty, textOf, type Value } from '../../value/value.js';
import type { NodeType } from '../grammar/node-types.js';
import { walk } from '../grammar/walk.js';
import type { Placed } from '../schemas/parts.js';

/** How a `split` or a `hide` tells what is not for the readers of its result. */
export interface FilterRule {
  /** The keys that carry its marks. */
  readonly keys: readonly string[];
  /** Judges an object by its own mark. One without a mark passes. */
  rejects(node: Dict): boolean;
  /** Whether an operation's own mark overrules that of its path item. */
  overrules(operation: Dict): boolean;
  /** Whether a property goes because of its name. `owners` gives the names of its schema and its resource. */
  rejectsProperty?(name: string, owners: () => readonly string[]): boolean;
  /** Why an object that passes may have been meant to fail, in a sentence with both spellings. */
  doubt(node: Dict, type: NodeType): string | undefined;
}

/** A key that is probably a misspelling of `key`, with or without its `x-`. */
export function misspellingsOf(key: string): (other: string) => boolean {
  const stem = (text: string): string => text.replace(/^x[-_]/i, '');
  const isClose = (a: string, b: string): boolean =>
    stem(a) === stem(b) || isNearMiss(stem(a), stem(b)) || isNearMiss(a, b);
  return cached((other) => other !== key && namesListedIn(key).some((name) => isClose(other, name)));
}

/** The objects that have one of the keys. */
export function nodesWith(document: Dict, keys: readonly string[]): Placed<Dict>[] {
  const found: Placed<Dict>[] = [];
  walk(document, 'Document', (node, _type, path) => {
    for (const key of keys) if (Object.hasOwn(node, key)) found.push({ value: node, path: [...path] });
  });
  return found;
}

export const INTERNAL_FLAG = 'x-internal';

/** Whatever does not clearly say no sets a flag: PHP and YAML have many ways to write true. */
export const isFlagSet = (value: Value | undefined): boolean =>
  isContainer(value) ? !isEmpty(value) : !/^(false|no|off|0|)$/i.test(textOf(value).trim());
