import { OasError } from '../error.js';
import { Filter } from '../openapi/filter/filter.js';
import { reappearedParts } from '../openapi/filter/reappeared.js';
import type { FilterRule } from '../openapi/filter/rule.js';
import { withoutOwnFileName } from '../openapi/references/inline.js';
import { dropLostScopes } from '../openapi/references/scopes.js';
import { pointerTo } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import type { Context } from './decorator.js';
import { guardingOf } from './guards.js';

/** What differs between `split` and `hide`. */
interface Filtering {
  readonly name: string;
  readonly rule: FilterRule;
  /** Removes the rejected operations. */
  withoutOperations(document: Dict): Dict;
  /** Removes from `after` what it no longer needs. */
  prune(before: Dict, after: Dict): Dict;
  advice?(document: Dict): string[];
}

/** Takes out all that a rule rejects, and has the pipeline keep it out. */
export function applyFilter(
  document: Dict,
  context: Context,
  { name, rule, withoutOperations, prune, advice }: Filtering,
): Dict {
  const guarding = guardingOf(context, document);
  const earlier = [...new Set([guarding.input, document])];
  const operations = withoutOwnFileName(prune(document, withoutOperations(document)));
  const filter = new Filter(rule, earlier, operations);
  const parts = filter.removeFrom(operations, context.warn);
  const result = dropLostScopes(guarding.input, parts === operations ? parts : prune(document, parts));
  const [nearMiss] = filter.nearMissesIn(result);
  if (nearMiss) throw new OasError(`${pointerTo(nearMiss.path)} would be published, but ${nearMiss.doubt}`);

  guarding.add({
    advice,
    leaksIn: (later) => [
      ...reappearedParts([document, result, later], rule.rejects).map(({ path, isNeeded }) => ({
        path,
        problem: `which ${name} removed.`,
        isSkippable: !isNeeded,
      })),
      ...filter.leaksIn(later).map((path) => ({ path, problem: `which ${name} leaves out.`, isSkippable: true })),
      ...filter.nearMissesIn(later).map(({ path, doubt }) => ({ path, problem: `where ${doubt}`, isSkippable: false })),
    ],
  });
  return result;
}
