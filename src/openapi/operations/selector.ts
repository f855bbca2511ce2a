import { matchesGlob } from '../../text/glob.js';
import { suggestion } from '../../text/spelling.js';
import { isContainer, itemsOf, keysOf, textOf } from '../../value/value.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { saysYes } from '../marks/marks.js';
import { audiencesOf, type Operation, tagsOf } from './operations.js';

interface Criterion {
  readonly noun: string;
  valuesOf(operation: Operation): readonly string[];
  matches(wanted: string, value: string): boolean;
}

const exactly = (wanted: string, value: string): boolean => wanted === value;

/** Each as `x-stage=beta`, and one that says yes also by its name alone. The operation's own key wins over its path's. */
function extensionsOf({ node, item }: Operation): string[] {
  const keys = new Set([...keysOf(node), ...keysOf(item)].filter((key) => key.startsWith('x-')));
  return [...keys].flatMap((key) => {
    const value = node[key] ?? item[key];
    const texts = (isContainer(value) ? itemsOf(value) : [value]).map(textOf);
    return [...(saysYes(value) ? [key] : []), ...texts.map((text) => `${key}=${text}`)];
  });
}

export const CRITERIA = {
  path: { noun: 'path', valuesOf: ({ path }) => [path], matches: matchesGlob },
  method: {
    noun: 'method',
    valuesOf: ({ method }) => [method],
    matches: (wanted, value) => wanted.toLowerCase() === value,
  },
  operationId: { noun: 'operationId', valuesOf: ({ node }) => textsIn(node.operationId), matches: matchesGlob },
  openapiTag: { noun: 'OpenAPI tag', valuesOf: tagsOf, matches: exactly },
  tag: { noun: 'x-apiplatform-tag', valuesOf: audiencesOf, matches: exactly },
  summary: { noun: 'summary', valuesOf: ({ node }) => textsIn(node.summary), matches: exactly },
  description: {
    noun: 'text',
    valuesOf: ({ node }) => [...textsIn(node.summary), ...textsIn(node.description)],
    matches: (wanted, value) => wanted !== '' && value.includes(wanted),
  },
  extension: { noun: 'extension', valuesOf: extensionsOf, matches: exactly },
} satisfies Record<string, Criterion>;

type CriterionName = keyof typeof CRITERIA;

/** Different criteria must all match; the values of one are alternatives. An empty selector matches everything. */
export type Selector = { readonly [Name in CriterionName]: readonly string[] } & {
  readonly deprecated: boolean;
  /** An operation that one of these matches is left out. */
  readonly exclude: readonly Selector[];
};

const criteriaIn = (selector: Selector): (Criterion & { wanted: readonly string[] })[] =>
  (Object.keys(CRITERIA) as CriterionName[])
    .filter((name) => selector[name].length > 0)
    .map((name) => ({ ...CRITERIA[name], wanted: selector[name] }));

export const isEmptySelector = (selector: Selector): boolean =>
  !selector.deprecated && selector.exclude.length === 0 && criteriaIn(selector).length === 0;

export function selects(selector: Selector, operation: Operation): boolean {
  if (selector.deprecated && operation.node.deprecated !== true) return false;
  if (selector.exclude.some((excluded) => selects(excluded, operation))) return false;
  return criteriaIn(selector).every(({ wanted, valuesOf, matches }) =>
    valuesOf(operation).some((value) => wanted.some((text) => matches(text, value))),
  );
}

/** A sentence for each value that matches no operation, or one for values that match only apart. */
export function missesOf(selector: Selector, operations: readonly Operation[]): string[] {
  const misses = criteriaIn(selector).flatMap(({ noun, wanted, valuesOf, matches }) => {
    const values = operations.flatMap(valuesOf);
    return wanted
      .filter((text) => !values.some((value) => matches(text, value)))
      .map((text) => `no operation has the ${noun} "${text}".${suggestion(text, values)}`);
  });
  misses.push(
    ...selector.exclude.flatMap((excluded) => missesOf(excluded, operations).map((miss) => `exclude: ${miss}`)),
  );
  if (misses.length > 0 || operations.some((operation) => selects(selector, operation))) return misses;
  return ['no operation matches the whole selector.'];
}
