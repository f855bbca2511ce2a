// Finds the selector that a person would write for some operations: a rule if one fits, and else a list.

import { AUDIENCE_KEY } from '../openapi/marks/audiences.js';
import { type Operation, tagsOf } from '../openapi/operations/operations.js';
import { CRITERIA, selects } from '../openapi/operations/selector.js';
import { checkOptions } from '../pipeline/options.js';
import { SELECTOR_OPTIONS, selectorOf } from '../pipeline/selection.js';
import { groupBy } from '../value/group-by.js';
import { type Dict, isEmpty, isList, textOf } from '../value/value.js';
import { oneOrMore } from './print.js';

/** Fewer operations than this share something by chance. */
export const FEWEST_FOR_A_RULE = 3;

export function matcherOf(options: Dict): (operation: Operation) => boolean {
  const selector = selectorOf(checkOptions(SELECTOR_OPTIONS, options));
  return (operation) => selects(selector, operation);
}

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

const wordsOf = (operation: Operation): string[] =>
  CRITERIA.description.valuesOf(operation).flatMap((text) => text.match(/[#@]?\w{4,}|\[\w+\]/g) ?? []);

const MARK = /^[#@[]|^(hidden|hide|internal|private|undocumented|disabled|ignored?)$/i;

/** What an author has put on an operation for a class to look for. That it has some audience says nothing. */
export const marksOf = (operation: Operation): Dict[] => [
  ...CRITERIA.summary.valuesOf(operation).flatMap((summary) => (MARK.test(summary) ? { summary } : [])),
  ...wordsOf(operation).flatMap((description) => (MARK.test(description) ? { description } : [])),
  ...CRITERIA.tag.valuesOf(operation).map((tag) => ({ tag })),
  ...CRITERIA.extension
    .valuesOf(operation)
    .flatMap((extension) => (extension.split('=')[0] === AUDIENCE_KEY ? [] : { extension })),
  ...(operation.node.deprecated === true ? [{ deprecated: true }] : []),
];

/** Where an operation stands in the API, the widest place first. */
export function placesOf(operation: Operation): Dict[] {
  const segments = operation.path.split('/');
  const prefixes = segments.slice(2).map((_, index) => segments.slice(0, index + 2).join('/'));
  const isCollection = textOf(operation.node.operationId).endsWith('_get_collection');
  return [
    ...prefixes.map((prefix) => ({ path: `${prefix}/**` })),
    ...tagsOf(operation).map((openapiTag) => ({ openapiTag })),
    ...[...prefixes, operation.path].map((prefix) => ({ path: [prefix, `${prefix}/**`] })),
    ...(isCollection ? [{ operationId: '*_get_collection' }] : []),
    ...(operation.path.includes('{') ? [{ path: '**{**' }, { path: `**/${segments.at(-1)}` }] : []),
  ];
}

/** What operations may share without a class looking for it. */
export const textsOf = (operation: Operation): Dict[] => [
  ...CRITERIA.summary.valuesOf(operation).map((summary) => ({ summary })),
  ...wordsOf(operation).map((description) => ({ description })),
];

/** PHP's loops are over the paths, so they leave the webhooks alone. */
export const ALL_PATHS: Dict = { path: '/**' };

const isGeneral = ({ path, method: _, ...rest }: Dict): boolean =>
  isEmpty(rest) && (path ?? ALL_PATHS.path) === ALL_PATHS.path;

const needsEachPath = ({ path }: Dict, operations: readonly Operation[]): boolean =>
  !isList(path) || path.every((glob) => operations.some(matcherOf({ path: glob })));

/** The rules that all the operations match, the simplest first. */
export function rulesFor(
  operations: readonly Operation[],
  traitsOf = (operation: Operation): Dict[] => [{}, ALL_PATHS, ...marksOf(operation), ...placesOf(operation)],
): Dict[] {
  const shared = operations
    .slice(0, 1)
    .flatMap(traitsOf)
    .filter((rule) => operations.every(matcherOf(rule)) && needsEachPath(rule, operations));
  const method = oneOrMore(distinct(operations.map((operation) => operation.method)));
  const all = [...shared, ...shared.map((rule) => ({ ...rule, method }))];
  return [...all.filter(isGeneral), ...all.filter((rule) => !isGeneral(rule))];
}

/** Selectors that together name the operations, and none of the `others`. Nothing if a `*` in a path prevents that. */
export function listsFor(operations: readonly Operation[], others: readonly Operation[]): Dict[] | undefined {
  const sharedPaths = new Set(others.map(({ path }) => path));
  const methodsOf = (own: readonly Operation[]): string[] => own.map(({ method }) => method).sort();
  const routes = [...groupBy(operations, ({ path }) => path)];
  const byPath = Array.from(
    groupBy(routes, ([path, own]) => (sharedPaths.has(path) ? methodsOf(own).join() : '')),
    ([methods, own]): Dict => ({
      path: oneOrMore(own.map(([path]) => path)),
      ...(methods && { method: oneOrMore(methods.split(',')) }),
    }),
  );
  const ids = operations.map(({ node }) => textOf(node.operationId));
  const paths = oneOrMore(routes.map(([path]) => path));
  const choices: Dict[][] = [
    [{ path: paths }],
    [{ path: paths, method: oneOrMore(distinct(methodsOf(operations))) }],
    ...(byPath.length > 2 && !ids.includes('') ? [[{ operationId: ids }]] : []),
    byPath,
  ];
  return choices.find((lists) => !lists.some((list) => others.some(matcherOf(list))));
}

export interface Selection {
  /** One step is needed for each. */
  readonly selectors: readonly Dict[];
  /** 0 for all operations. It grows with what a reader has to check. */
  readonly cost: number;
  readonly isList: boolean;
  /** To follow "in". */
  readonly words: string;
}

const exactRuleFor = (operations: readonly Operation[], others: readonly Operation[]): Dict | undefined =>
  operations.length < FEWEST_FOR_A_RULE
    ? undefined
    : rulesFor(operations).find((rule) => !others.some(matcherOf(rule)));

const isForAll = (rule: Dict): boolean => isGeneral(rule) && rule.method === undefined;

const ruleInWords = (rule: Dict): string => (isForAll(rule) ? 'every operation' : 'every operation that matches');

/** The rule with the fewest exceptions, if it holds for most of the operations that it matches. */
function ruleWithExceptions(
  rules: readonly Dict[],
  wanted: readonly Operation[],
  others: readonly Operation[],
): Selection | undefined {
  const options = rules.flatMap((rule) => {
    const exceptions = others.filter(matcherOf(rule));
    const exact = exactRuleFor(exceptions, wanted);
    const isMost = exceptions.length * (exact && isForAll(rule) ? 1 : 2) <= wanted.length;
    const exclude = isMost && (exact ? [exact] : listsFor(exceptions, wanted));
    if (!exclude) return [];
    const words = `${ruleInWords(rule)}, except the excluded (${exceptions.length} today)`;
    const cost = 2 + Object.keys(rule).length / 2 + (exact ? 1 : exceptions.length);
    return { selectors: [{ ...rule, exclude: oneOrMore(exclude) }], cost, isList: false, words };
  });
  return options.sort((a, b) => a.cost - b.cost)[0];
}

/** So few that a class names them, such as its login routes. What all the rest share is then chance. */
const areFew = (exceptions: readonly Operation[], wanted: readonly Operation[]): boolean =>
  exceptions.length <= FEWEST_FOR_A_RULE && exceptions.length * 4 <= wanted.length;

/** Selects the `wanted` operations and none of the `others`. It may select any that is in neither list. */
export function selectionOf(wanted: readonly Operation[], others: readonly Operation[]): Selection | undefined {
  const forAll = rulesFor(wanted, () => [{}, ALL_PATHS]).find(
    (rule) => isForAll(rule) && !others.some(matcherOf(rule)),
  );
  const rule = (wanted.length > 1 ? forAll : undefined) ?? exactRuleFor(wanted, others);
  const exact = rule && { selectors: [rule], cost: isForAll(rule) ? 0 : 1, isList: false, words: ruleInWords(rule) };
  if (exact && isGeneral(rule)) return exact;
  const rules = wanted.length < FEWEST_FOR_A_RULE ? [] : rulesFor(wanted);
  const nearlyAll = rules.filter((other) => isGeneral(other) && areFew(others.filter(matcherOf(other)), wanted));
  const most = ruleWithExceptions(nearlyAll, wanted, others) ?? exact ?? ruleWithExceptions(rules, wanted, others);
  const selectors = most ? undefined : listsFor(wanted, others);
  return most ?? (selectors && { selectors, cost: Infinity, isList: true, words: 'the listed operations' });
}
