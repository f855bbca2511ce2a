// Edits as a fragment, and what such a fragment would really do.

import { OasError } from '../error.js';
import { admitsNull, isKeyed, mergeFragments } from '../fragments/merge/merge-fragment.js';
import type { Only } from '../fragments/merge/only.js';
import { REPLACE, Replacements } from '../fragments/replacements.js';
import { filled } from '../fragments/variables.js';
import type { Document } from '../openapi/document.js';
import { type Field, type NodeType, one } from '../openapi/grammar/node-types.js';
import type { Placed } from '../openapi/schemas/parts.js';
import type { Variables } from '../text/placeholders.js';
import { setAll } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { asDict, child, type Dict, dictOf, fingerprint, isContainer, isDict, type Value } from '../value/value.js';
import { type Edit, editsBetween, fieldOfMember, type Segment } from './edits.js';
import { escaped } from './print.js';

/** An edit as a fragment writes it: its texts are escaped, and may hold placeholders. */
export interface Entry {
  readonly path: readonly Segment[];
  readonly value: Value;
}

/** The options that say how a fragment is merged. */
export interface Mode {
  readonly only?: Only;
  readonly append?: true;
}

/** `merge` finds a property under `allOf` by itself. */
const withoutAllOf = (path: readonly Segment[]): Segment[] => {
  const at = path.findIndex((key, index) => key === 'allOf' && path[index + 2] === 'properties');
  return at < 0 ? [...path] : withoutAllOf(path.toSpliced(at, 2));
};

/** Nothing if no fragment can say it. With `isWhole`, an object is written as it is. */
export function entryFor({ path: written, old, value }: Edit, type: NodeType, isWhole = false): Entry | undefined {
  const path = withoutAllOf(written).map((segment) => escaped(segment) as Segment);
  const last = path.at(-1);
  if (last === undefined || path.some((segment) => typeof segment === 'number')) return undefined;
  if (value === undefined) {
    const parent = path.slice(0, -1).reduce<Field>(fieldOfMember, one(type));
    return typeof last === 'string' && !admitsNull(parent, last) ? { path, value: null } : undefined;
  }
  const replaces = isWhole ? isContainer(value) : isDict(old) && isDict(value) && value.$ref === undefined;
  return { path, value: replaces ? { [REPLACE]: escaped(value) } : escaped(value) };
}

function nested(entries: readonly Entry[], field: Field, depth: number): Value {
  const whole = entries.find(({ path }) => path.length === depth);
  if (whole) return whole.value;
  const members = Array.from(groupBy(entries, ({ path }) => fingerprint(path[depth] ?? '')).values(), (own) => {
    const segment = own[0]?.path[depth] ?? '';
    return { segment, value: nested(own, fieldOfMember(field, segment), depth + 1) };
  });
  if (!isKeyed(field)) return dictOf(members.map(({ segment, value }) => [String(segment), value]));
  return members.map(({ segment, value }) =>
    child(value, REPLACE) ? value : setAll(asDict(segment as Value), asDict(value)),
  );
}

export const fragmentOf = (entries: readonly Entry[], type: NodeType): Dict => asDict(nested(entries, one(type), 0));

/** The edits that a merge makes to an object. Nothing if it would be refused, or would warn of a conflict. */
export type Trial = (target: Placed<Dict>, variables?: Variables) => Edit[] | undefined;

export function trialOf(document: Document, entries: readonly Entry[], type: NodeType, mode: Mode = {}): Trial {
  const replacements = new Replacements();
  const options = { ...mode, replacements, untyped: new Set<Value>() };
  try {
    const fragment = replacements.unwrapped(fragmentOf(entries, type), String);
    return (target, variables = new Map()) => {
      const { value, issues } = mergeFragments(document, target, type, [asDict(filled(fragment, variables))], options);
      return issues.some(({ kind }) => kind === 'conflict') ? undefined : editsBetween(target.value, value, one(type));
    };
  } catch (error) {
    // An example may hold the key `$replace`.
    if (error instanceof OasError) return () => undefined;
    throw error;
  }
}
