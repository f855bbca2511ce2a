// The edits that follow no rule, as fragments for `merge`.

import type { Document } from '../openapi/document.js';
import { METHODS, ROOT } from '../openapi/grammar/node-types.js';
import { SECTIONS } from '../openapi/operations/operations.js';
import { usageOf } from '../openapi/references/usage.js';
import { groupBy } from '../value/group-by.js';
import { asDict, equal, fingerprint, isDict, keysOf, type Value } from '../value/value.js';
import { type Edit, fieldOfMember, isAt, memberAt, tidied } from './edits.js';
import { type Entry, entryFor, fragmentOf, trialOf } from './fragment.js';
import type { Plan } from './plan.js';
import { capitalized, editsInWords, listed, TODAY_ONLY } from './wording.js';

export const isInRoute = (edit: Edit): boolean => SECTIONS.some((section) => isAt(edit, section));

const isNewRoute = (edit: Edit): boolean =>
  isInRoute(edit) &&
  edit.old === undefined &&
  (edit.path.length === 2 || (edit.path.length === 3 && METHODS.includes(String(edit.path[2]))));

export const isNewComponent = (edit: Edit): boolean =>
  isAt(edit, 'components') && edit.path.length === 3 && edit.old === undefined;

/** The keys that lead to the operation or the component that an edit lies in. */
const ownerOf = (edit: Edit): Edit['path'] => edit.path.slice(0, isInRoute(edit) || isAt(edit, 'components') ? 3 : 1);

const sizeOf = (entries: readonly Entry[]): number => JSON.stringify(fragmentOf(entries, 'Document')).length;

const entriesFor = (edits: readonly Edit[], isWhole = false): Entry[] =>
  edits.flatMap((edit) => entryFor(edit, 'Document', isWhole) ?? []);

/** Where removing the old keys takes more words than the new part has, the class has replaced that part. */
function withReplacements(edits: readonly Edit[], depth: number, plan: Plan): Edit[] {
  return [...groupBy(edits, ({ path }) => fingerprint(path.slice(0, depth))).values()].flatMap((own) => {
    const first = own[0] as Edit;
    if (first.path.length <= depth || !own.some(({ value }) => value === undefined)) return own;
    const inner = withReplacements(own, depth + 1, plan);
    const path = first.path.slice(0, depth);
    const [old, value] = [plan.document, plan.target].map(({ root }) => path.reduce<Value | undefined>(memberAt, root));
    if (!isDict(value)) return inner;
    const whole = [{ ...first, path, old, value: tidied(value, path.reduce(fieldOfMember, ROOT)) }];
    const isShorter = entriesFor(whole).length > 0 && sizeOf(entriesFor(whole)) <= sizeOf(entriesFor(inner));
    return isShorter ? whole : inner;
  });
}

/** The plainest entries that make the edits of one owner and no others. */
function workingEntries(edits: readonly Edit[], plan: Plan): Entry[] {
  const { document } = plan;
  const wanted = new Set(edits.map(({ id }) => id));
  const compact = withReplacements(edits, ownerOf(edits[0] as Edit).length + 1, plan);
  const expected = edits.filter((edit) => entryFor(edit, 'Document')).length;
  const works = (entries: readonly Entry[]): boolean => {
    const made = trialOf(document, entries, 'Document')({ value: document.root, path: [] });
    return made !== undefined && made.length >= expected && made.every(({ id }) => wanted.has(id));
  };
  return [entriesFor(compact), entriesFor(compact, true)].find((entries) => entries.length > 0 && works(entries)) ?? [];
}

async function merge(plan: Plan, edits: readonly Edit[], commentOn: (edits: readonly Edit[]) => string): Promise<void> {
  const owners = [...groupBy(edits, (edit) => fingerprint(ownerOf(edit))).values()]
    .map((own) => ({ own, entries: workingEntries(own, plan) }))
    .filter(({ entries }) => entries.length > 0);
  if (owners.length === 0) return;
  const fragment = fragmentOf(
    owners.flatMap(({ entries }) => entries),
    'Document',
  );
  await plan.add({ name: 'merge', options: { fragment }, comment: commentOn(owners.flatMap(({ own }) => own)) });
}

/** One that an earlier step left unused comes back by itself. */
const newComponentsIn = ({ edits, stage }: Plan): Edit[] =>
  edits.filter((edit) => isNewComponent(edit) && !stage.detached.some(({ path }) => equal(path, edit.path)));

const withoutNewRoutes = ({ target, edits }: Plan): Document =>
  edits.filter(isNewRoute).reduce((result, { path }) => result.setIn(path.map(String), undefined), target);

/** The settings of the whole document, and the new components that the next steps will refer to. */
export async function mergeSettings(plan: Plan): Promise<void> {
  const isScheme = (edit: Edit): boolean => isAt(edit, 'components', 'securitySchemes');
  const isSetting = (edit: Edit): boolean =>
    isScheme(edit) || !(isInRoute(edit) || ['components', 'tags', 'openapi'].some((key) => isAt(edit, key)));
  const components = newComponentsIn(plan).filter((edit) => !isScheme(edit));
  const usage = components.length > 0 ? usageOf(withoutNewRoutes(plan)) : undefined;
  const needed = components.filter(({ path }) => usage?.uses({ section: String(path[1]), name: String(path[2]) }));
  // A scheme can go only after the operations have stopped naming it.
  const settings = plan.edits.filter((edit) => isSetting(edit) && !(isScheme(edit) && edit.value === undefined));
  await merge(plan, [...settings, ...needed], (edits) => `${capitalized(editsInWords(edits))}.`);
}

function labelsOf({ path: [, route, key], value }: Edit): string[] {
  const methods = (key === undefined ? keysOf(asDict(value)) : [String(key)]).filter((other) =>
    METHODS.includes(other),
  );
  return methods.length > 0 ? methods.map((method) => `${method.toUpperCase()} ${route}`) : [String(route)];
}

const routesIn = (edits: readonly Edit[]): string => listed(edits.filter(isInRoute).flatMap(labelsOf));

export async function mergeNewRoutes(plan: Plan): Promise<void> {
  const routes = plan.edits.filter(isNewRoute);
  if (routes.length > 0)
    await merge(plan, [...routes, ...newComponentsIn(plan)], (edits) => `Adds ${routesIn(edits) || 'components'}.`);
}

export async function mergeIntoComponents(plan: Plan): Promise<void> {
  const edits = plan.edits.filter((edit) => isAt(edit, 'components') && edit.path.length > 2 && !isNewComponent(edit));
  await merge(plan, edits, (made) => `${capitalized(editsInWords(made))}. No other component changes.`);
}

export async function mergeIntoRoutes(plan: Plan): Promise<void> {
  const edits = plan.visibleEdits.filter((edit) => isInRoute(edit) && !isNewRoute(edit));
  await merge(plan, edits, (made) => `Edits ${routesIn(made)}. ${TODAY_ONLY}`);
}
