// The edits that no fragment can make, and the rules that only a JSONPath can state.

import type { Document } from '../openapi/document.js';
import { count } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import {
  type Dict,
  dictOf,
  entriesOf,
  equal,
  fingerprint,
  isContainer,
  isDict,
  isList,
  textOf,
  type Value,
} from '../value/value.js';
import { type Edit, isAt, memberAt, type Segment } from './edits.js';
import { isInRoute } from './merges.js';
import type { Plan } from './plan.js';
import type { Draft } from './print.js';
import { FEWEST_FOR_A_RULE } from './selectors.js';
import { capitalized, editsInWords, TODAY_ONLY } from './wording.js';

export const ANY = Symbol();

export const quoted = (text: string): string => (/^[ -&(-[\]-~]*$/.test(text) ? `'${text}'` : JSON.stringify(text));

function selectorFor(segment: Segment | typeof ANY): string {
  if (segment === ANY) return '.*';
  if (typeof segment === 'number') return `[${segment}]`;
  if (typeof segment === 'string') return /^[A-Za-z_]\w*$/.test(segment) ? `.${segment}` : `[${quoted(segment)}]`;
  return `[?${entriesOf(segment)
    .map(([key, value]) => `@${selectorFor(key)} == ${quoted(textOf(value))}`)
    .join(' && ')}]`;
}

export const jsonPathOf = (path: readonly (Segment | typeof ANY)[]): string => `$${path.map(selectorFor).join('')}`;

const wrappedIn = (path: readonly Segment[], value: Value): Value =>
  path.reduceRight<Value>((inner, segment) => (isDict(segment) ? [inner] : dictOf([[String(segment), inner]])), value);

/** An update merges, so an old object or list has to go first. `shown` is the path to write, which may have wildcards. */
function actionsFor(
  { path, old, value }: Edit,
  document: Document,
  shown: readonly (Segment | typeof ANY)[] = path,
): Dict[] {
  const removal = { target: jsonPathOf(shown), remove: true };
  if (value === undefined) return [removal];
  const isThere = (length: number): boolean =>
    path.slice(0, length).reduce<Value | undefined>(memberAt, document.root) !== undefined;
  const depth = path.findLastIndex((_, length) => isThere(length));
  const update = { target: jsonPathOf(shown.slice(0, depth)), update: wrappedIn(path.slice(depth), value) };
  return old !== undefined && (isContainer(old) || isContainer(value)) ? [removal, update] : [update];
}

/** Each guess costs a run over the document, and a class has few loops. */
const MOST_GUESSES = 5;

/** Null is a value of an `x-` key, so these need a glob. */
export async function removeExtensions(plan: Plan): Promise<void> {
  const keys = plan.edits.flatMap(({ path, value }) => {
    const key = path.at(-1);
    return value === undefined && typeof key === 'string' && key.startsWith('x-') ? key : [];
  });
  const repeated = [...groupBy(keys, String)].flatMap(([key, own]) => (own.length > 1 ? `${key}*` : []));
  for (const glob of [...(new Set(keys).size > 1 ? ['x-*'] : []), ...repeated.slice(0, MOST_GUESSES)]) {
    const comment = `Removes the keys that match ${glob}, wherever they stand.`;
    const isAdded = await plan.addIfRight({ name: 'merge', options: { fragment: { [glob]: null } }, comment });
    if (isAdded && glob === 'x-*') return;
  }
}

/** The same edit in every path, schema or tag. */
export async function editByPatterns(plan: Plan): Promise<void> {
  const edits = plan.edits.filter(({ path }) => path.length > 2);
  const alike = groupBy(edits, ({ path, value }) =>
    fingerprint([path.length, path[0] ?? '', path.at(-1) ?? '', value === undefined ? [] : [value]]),
  );
  const groups = [...alike.values()].filter(({ length }) => length >= FEWEST_FOR_A_RULE);
  for (const group of groups.sort((a, b) => b.length - a.length).slice(0, MOST_GUESSES)) {
    const first = group[0] as Edit;
    const pattern = first.path.map((segment, index) =>
      group.every(({ path }) => equal(path[index], segment)) ? segment : ANY,
    );
    if (pattern[isAt(first, 'components') ? 2 : 1] !== ANY || isList(first.old)) continue;
    const actions = actionsFor(first, plan.document, pattern);
    const action = capitalized(editsInWords([{ ...first, path: first.path.slice(-1) }]));
    await plan.addIfRight({
      name: 'overlay',
      options: { actions },
      comment: `${action} in every place that matches, ${group.length} today.`,
    });
  }
}

function overlayFor(edits: readonly Edit[], { document }: Plan): Draft {
  const actions = edits.flatMap((edit) => actionsFor(edit, document));
  const what = capitalized(editsInWords(edits.map((edit) => ({ ...edit, path: edit.path.slice(-2) }))));
  const comment = `${what}, in ${count(edits.length, 'place')}.${edits.some(isInRoute) ? ` ${TODAY_ONLY}` : ''}`;
  return { name: 'overlay', options: { actions }, comment };
}

/** Whatever the other steps have left. An edit that is refused does not hold up those in other parts of the document. */
export async function editTheRest(plan: Plan): Promise<void> {
  const edits = plan.visibleEdits;
  if (edits.length === 0 || (await plan.add(overlayFor(edits, plan)))) return;
  for (const own of groupBy(edits, ({ path }) => path[0]).values()) await plan.add(overlayFor(own, plan));
}
