// An operation that leaves an output for its mark is still served, and the fix is usually to put the mark back.

import type { Document } from '../openapi/document.js';
import { AUDIENCE_KEY } from '../openapi/marks/audiences.js';
import { audiencesOf, labelOf, type Operation, operationsOf } from '../openapi/operations/operations.js';
import type { Item } from '../report/report.js';
import { groupBy } from '../value/group-by.js';
import { lazy } from '../value/memo.js';
import type { Stage } from '../visibility/stage.js';
import { restrictionsOf, stagesTo } from '../visibility/stage.js';
import type { Built } from './build.js';

const audienceOf = (operation: Operation): string => audiencesOf(operation).toSorted().join(', ');

/** What later steps have taken off the paths, as `strip-prefix` does: the prefix that explains most operations. */
function strippedPrefix(kept: readonly Operation[], result: Document): string {
  const labels = new Set(operationsOf(result).map(labelOf));
  const prefixes = kept.flatMap((operation) =>
    Array.from(operation.path.matchAll(/\//g), ({ index }) => operation.path.slice(0, index)).filter((prefix) =>
      labels.has(labelOf({ ...operation, path: operation.path.slice(prefix.length) })),
    ),
  );
  const [commonest = ''] = [...groupBy(prefixes, String).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return commonest;
}

const isSplit = (stage: Stage): boolean => restrictionsOf(stage).some(({ rule }) => rule.admits);

/** The marks of the operations that a `split` left out for them, by the labels that they would have in the output. */
function leftOutOf({ stage, document: result }: Built): Map<string, string> {
  const leftOut = new Map<string, string>();
  for (const { previous, document } of stagesTo(stage).filter(isSplit)) {
    if (!previous) continue;
    const labels = new Set(operationsOf(document).map(labelOf));
    const all = operationsOf(previous.document);
    const kept = all.filter((operation) => labels.has(labelOf(operation)));
    // Where an operation with the same mark stays, the split went by something else, such as the tags.
    const admitted = new Set(kept.map(audienceOf));
    const prefix = strippedPrefix(kept, result);
    for (const operation of all)
      if (!admitted.has(audienceOf(operation)) && operation.path.startsWith(prefix))
        leftOut.set(labelOf({ ...operation, path: operation.path.slice(prefix.length) }), audienceOf(operation));
  }
  return leftOut;
}

/** The items, with the cause of each removal that only a mark explains. */
export function withLostMarks(items: readonly Item[], output: Built): Item[] {
  const leftOut = lazy(() => leftOutOf(output));
  return items.map((item) => {
    const audience = item.id === 'operation-removed' ? leftOut().get(item.operations[0] ?? '') : undefined;
    if (audience === undefined) return item;
    return {
      ...item,
      cause: `still in the export, but ${audience ? `its ${AUDIENCE_KEY} is ${audience}` : `without an ${AUDIENCE_KEY}`}`,
    };
  });
}
