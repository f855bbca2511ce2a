// The operations that a class removes, and the paths that it moves.

import type { Document } from '../openapi/document.js';
import { INTERNAL_KEY } from '../openapi/marks/marks.js';
import { keyOf, type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { asDict, type Dict, fingerprint, isList, keysOf, textOf } from '../value/value.js';
import { withoutLeftovers } from './comparison.js';
import { jsonPathOf } from './overlay.js';
import type { Plan } from './plan.js';
import { type Draft, inline } from './print.js';
import {
  ALL_PATHS,
  FEWEST_FOR_A_RULE,
  listsFor,
  marksOf,
  matcherOf,
  placesOf,
  rulesFor,
  textsOf,
} from './selectors.js';
import { TODAY_ONLY } from './wording.js';

const pathsIn = (document: Document): string[] =>
  keysOf(asDict(withoutLeftovers(document).root.paths)).filter((path) => !path.startsWith('x-'));

/** The prefix without which most of the target's new paths are old ones. */
function strippedPrefix({ document, target }: Plan): string | undefined {
  const [olds, news] = [new Set(pathsIn(document)), new Set(pathsIn(target))];
  const prefixes = [...olds]
    .filter((path) => !news.has(path))
    .flatMap((path) =>
      Array.from(path.matchAll(/(?<=.)\//g)).flatMap(({ index }) =>
        news.has(path.slice(index)) && !olds.has(path.slice(index)) ? path.slice(0, index) : [],
      ),
    );
  const [prefix, moved = []] = [...groupBy(prefixes, String)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const staying = [...olds].filter((path) => news.has(path) && path.startsWith(`${prefix}/`));
  return moved.length > staying.length ? prefix : undefined;
}

/** The new path for each one that is gone, by the operationIds that the two share. */
function movesIn({ document, target }: Plan): Map<string, string> {
  const [olds, news] = [new Set(pathsIn(document)), new Set(pathsIn(target))];
  const idOf = ({ method, node }: Operation): string => `${method} ${textOf(node.operationId)}`;
  const arrivals = operationsOf(target).filter(
    ({ path, node }) => news.has(path) && !olds.has(path) && node.operationId,
  );
  const destinations = new Map(arrivals.map((operation) => [idOf(operation), operation.path]));
  const sources = new Map<string, string>();
  for (const operation of operationsOf(document).filter(({ path }) => olds.has(path) && !news.has(path))) {
    const destination = destinations.get(idOf(operation));
    if (destination !== undefined) sources.set(destination, operation.path);
  }
  return new Map(Array.from(sources, ([to, from]) => [from, to]));
}

/** The operations that the target has, perhaps at another path, and those that it lacks. */
function fatesIn(plan: Plan): { kept: Operation[]; removed: Operation[] } {
  const [prefix, moves] = [strippedPrefix(plan), movesIn(plan)];
  const targets = new Set(operationsOf(plan.target).map(keyOf));
  const pathsFor = ({ path }: Operation): string[] => [
    moves.get(path) ?? path,
    ...(prefix && path.startsWith(`${prefix}/`) ? [path.slice(prefix.length)] : []),
  ];
  const isKept = (operation: Operation): boolean =>
    pathsFor(operation).some((path) => targets.has(keyOf({ ...operation, path })));
  const operations = operationsOf(plan.document);
  return { kept: operations.filter(isKept), removed: operations.filter((operation) => !isKept(operation)) };
}

const resourcesIn = (operations: readonly Operation[]): number =>
  new Set(operations.map((operation) => tagsOf(operation)[0])).size;

/**
 * The widest rule that matches some `wanted` operations and no `others`, and that is too telling to be chance. It is
 * looked for among the traits of the `samples`.
 */
function evidentRule(
  wanted: readonly Operation[],
  others: readonly Operation[],
  samples = wanted,
): { rule: Dict; size: number } | undefined {
  const traits = (traitsOf: (operation: Operation) => Dict[]): Dict[] => [
    ...new Map(samples.flatMap(traitsOf).map((trait) => [fingerprint(trait), trait])).values(),
  ];
  const isSafe = (rule: Dict): boolean => !others.some(matcherOf(rule));
  const exact = (trait: Dict): { rule: Dict; size: number; resources: number }[] => {
    const matches = wanted.filter(matcherOf(trait));
    const rule = rulesFor(matches, () => [trait]).find(isSafe);
    // Where the methods alone would do, the trait is chance.
    const isMinimal = !rule?.method || keysOf(rule).length === 1 || !isSafe({ method: rule.method });
    return rule && isMinimal ? [{ rule, size: matches.length, resources: resourcesIn(matches) }] : [];
  };
  // A class may test a mark on some methods only, but a place with a method is mostly chance.
  const byMark = traits(marksOf)
    .flatMap(exact)
    .filter(({ rule, size }) => size > 1 || rule.summary || rule.description);
  const byPlace = [{}, ...traits(({ method }) => [{ method }]), ...traits(placesOf)]
    .flatMap(exact)
    .filter(({ rule }) => keysOf(rule).length === 1)
    // A collection with all below it is telling even within one resource.
    .filter(({ rule, size, resources }) => isList(rule.path) || (size >= FEWEST_FOR_A_RULE && resources > 1));
  return [...byMark, ...byPlace].sort((a, b) => b.size - a.size)[0];
}

const INFERRED = "The rule is inferred from today's operations only, so check that it is the one in your class.";

function adviceOnList(removed: readonly Operation[], kept: readonly Operation[]): string {
  const traitsOf = (operation: Operation): Dict[] =>
    removed.length > 1
      ? [{}, ...marksOf(operation), ...placesOf(operation), ...textsOf(operation)]
      : marksOf(operation);
  const rule = rulesFor(removed, traitsOf).find((other) => !kept.some(matcherOf(other)));
  const advice = `${TODAY_ONLY} If your class follows a rule, write that rule, or the next such operation is published.`;
  return rule ? `${advice} These, and no others, match ${inline(rule)}.` : advice;
}

/** The step that removes all but the operations of one rule. The webhooks may stay besides. */
function keepingStep(kept: readonly Operation[], removed: readonly Operation[]): Draft | undefined {
  const comment = `Keeps only the operations that match, which removes ${removed.length} today. ${INFERRED}`;
  const ruleFor = (all: readonly Operation[]): Dict | undefined => {
    const found = evidentRule(all, removed, all.slice(0, 1));
    return found?.size === all.length ? found.rule : undefined;
  };
  const options = ruleFor(kept);
  if (options) return { name: 'keep-operations', options, comment };
  const isRoute = matcherOf(ALL_PATHS);
  const exclude = removed.every(isRoute) && !kept.every(isRoute) ? ruleFor(kept.filter(isRoute)) : undefined;
  return exclude && { name: 'remove-operations', options: { ...ALL_PATHS, exclude }, comment };
}

/** Rules for as many of the `open` operations as have one. Rules overlap, so all the `removed` are evidence for each. */
function rulesCovering(removed: readonly Operation[], kept: readonly Operation[], open = removed): Dict[] {
  const rule = open.length > 0 ? evidentRule(removed, kept, open)?.rule : undefined;
  if (!rule) return [];
  const matches = matcherOf(rule);
  return [
    rule,
    ...rulesCovering(
      removed,
      kept,
      open.filter((operation) => !matches(operation)),
    ),
  ];
}

export async function removeOperations(plan: Plan): Promise<void> {
  const { kept, removed: all } = fatesIn(plan);
  if (all.length === 0) return;
  const rules = rulesCovering(all, kept);
  const isOneRule = rules.some((rule) => all.every(matcherOf(rule)));
  const keeps = async (removed: readonly Operation[]): Promise<boolean> => {
    const step = keepingStep(kept, removed);
    return step !== undefined && plan.add(step);
  };
  if ((!isOneRule || kept.length < all.length) && (await keeps(all))) return;
  let removed = all;
  // A list of paths comes first, since it warns if another rule has left nothing for one of them.
  for (const options of rules.sort((a, b) => Number(isList(b.path)) - Number(isList(a.path)))) {
    const matches = matcherOf(options);
    const comment = `Removes the operations that match, ${removed.filter(matches).length} today. ${INFERRED}`;
    if (await plan.add({ name: 'remove-operations', options, comment }))
      removed = removed.filter((operation) => !matches(operation));
  }
  if (removed.length === 0 || (removed !== all && (await keeps(removed)))) return;
  const comment = `Removes the listed operations. ${adviceOnList(removed, kept)}`;
  for (const options of listsFor(removed, kept) ?? []) await plan.add({ name: 'remove-operations', options, comment });
}

export async function hideMarkedParts(plan: Plan): Promise<void> {
  const removesMark = ({ old, value }: Plan['edits'][number]): boolean =>
    value === undefined && JSON.stringify(old).includes(`"${INTERNAL_KEY}"`);
  if (plan.edits.some(removesMark))
    await plan.addIfRight({ name: 'hide', options: {}, comment: `Removes whatever is marked ${INTERNAL_KEY}.` });
}

export async function movePaths(plan: Plan): Promise<void> {
  const prefix = strippedPrefix(plan);
  if (prefix) {
    const comment = `Moves ${prefix} from the paths into the servers.`;
    await plan.add({ name: 'strip-prefix', options: { prefix }, comment });
  }
  const moves = [...movesIn(plan)];
  if (moves.length === 0) return;
  const actions = [
    { target: '$.paths', update: Object.fromEntries(moves.map(([, to]) => [to, {}])) },
    ...moves.flatMap(([from, to]): Dict[] => [
      { target: jsonPathOf(['paths', to]), copy: jsonPathOf(['paths', from]) },
      { target: jsonPathOf(['paths', from]), remove: true },
    ]),
  ];
  const comment = `Moves ${someOf(
    moves.map(([from, to]) => `${from} to ${to}`),
    2,
  )}. ${TODAY_ONLY} A prefix of all paths can stand in the servers instead.`;
  await plan.add({ name: 'overlay', options: { actions }, comment });
}
