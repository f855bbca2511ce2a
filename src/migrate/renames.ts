// Parameters that a class renames. A removal and an addition would also add the new one where the old one is absent.

import type { Document } from '../openapi/document.js';
import { keyOf, operationsOf } from '../openapi/operations/operations.js';
import { groupBy } from '../value/group-by.js';
import { asDict, asList, child, type Dict, equal, fingerprint, textOf } from '../value/value.js';
import { identityOf } from './edits.js';
import { ANY, jsonPathOf } from './overlay.js';
import type { Plan } from './plan.js';

interface Rename {
  /** The name and the location of the old parameter. */
  readonly old: Dict;
  readonly name: string;
  /** Whether every operation that had the old parameter has the new one instead. */
  readonly isEverywhere: boolean;
}

const parametersOf = (operation: Dict): Dict[] =>
  asList(operation.parameters)
    .map(asDict)
    .filter((parameter) => parameter.name !== undefined && parameter.in !== 'path');

const missingFrom = (others: readonly Dict[], parameters: readonly Dict[]): Dict[] =>
  parameters.filter(({ name, in: location }) => !others.some((other) => other.name === name && other.in === location));

const likenessOf = (parameter: Dict): string =>
  fingerprint([textOf(parameter.in), textOf(parameter.description), child(parameter.schema, 'type') ?? null]);

function renamesBetween(document: Document, target: Document): Rename[] {
  const targets = new Map(operationsOf(target).map((operation) => [keyOf(operation), operation.node]));
  const fates = operationsOf(document).flatMap((operation) => {
    const node = targets.get(keyOf(operation));
    if (!node) return [];
    const [olds, news] = [parametersOf(operation.node), parametersOf(node)];
    const [lost, gained] = [missingFrom(news, olds), missingFrom(olds, news)];
    return olds.map((parameter) => {
      const alike = (all: readonly Dict[]): Dict[] =>
        all.filter((other) => likenessOf(other) === likenessOf(parameter));
      const heirs = lost.includes(parameter) && alike(lost).length === 1 ? alike(gained) : [];
      return { old: identityOf(parameter), name: heirs.length === 1 ? textOf(heirs[0]?.name) : '' };
    });
  });
  return [...groupBy(fates, ({ old }) => fingerprint(old)).values()].flatMap((own) => {
    const renamed = own.filter(({ name }) => name !== '');
    const [first] = renamed;
    return first && renamed.length > 1 ? { ...first, isEverywhere: own.every((fate) => equal(fate, first)) } : [];
  });
}

export async function renameParameters(plan: Plan): Promise<void> {
  for (const { old, name } of renamesBetween(plan.document, plan.target).filter(({ isEverywhere }) => isEverywhere)) {
    const actions = [{ target: jsonPathOf(['paths', ANY, ANY, 'parameters', old]), update: { name } }];
    const comment = `Renames the parameter ${textOf(old.name)} to ${name}, in every operation that has it.`;
    await plan.add({ name: 'overlay', options: { actions }, comment });
  }
}

/** For the comment of a step that adds parameters, some of which take the place of others. */
export function caveatOnRenames({ start, target }: Plan, added: readonly string[]): string {
  return (added.length > 0 ? renamesBetween(start.document, target) : [])
    .filter(({ name }) => added.includes(name))
    .map(({ old, name }) => ` A later operation gets ${name} even if it has no ${textOf(old.name)}.`)
    .join('');
}
