// Changes and faults, made ready for a report.

import type { Accepted } from '../config/config.js';
import { repair } from '../decorators/all.js';
import { type Change, changesBetween } from '../diff/index.js';
import type { OpenApiFile } from '../openapi/document.js';
import { decorate } from '../pipeline/run.js';
import type { Item } from '../report/index.js';
import type { Finding } from '../validate/finding.js';
import { validate } from '../validate/index.js';
import { originOf } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { pointerTo, valueAt } from '../value/pointer.js';
import { type Dict, isDict } from '../value/value.js';

/** A break stays for the operations that the list does not name. One accepted for all of them is still listed. */
function afterAcceptance<C extends Change>(change: C, accepted: readonly Accepted[]): C {
  const entries = accepted.filter(({ id }) => id === change.id);
  if (entries.length === 0 || change.level === 'info') return change;
  const operations = change.operations.filter((name) => !entries.some(({ operation }) => (operation ?? name) === name));
  return operations.length > 0
    ? { ...change, operations }
    : { ...change, level: 'info', message: `${change.message} (accepted)` };
}

export const changeItems = (base: OpenApiFile, next: OpenApiFile, accepted: readonly Accepted[]): Item[] =>
  changesBetween(base.value, next.value).map((change) => ({
    ...afterAcceptance(change, accepted),
    place: next.locate(change.path),
  }));

/** The object that holds a fault, under any name that `repair` may have given it. */
function holderOf(document: Dict, { path }: Finding): unknown {
  const holder = path.map((_, up) => valueAt(document, path.slice(0, path.length - up))).find(isDict) ?? document;
  return originOf(holder);
}

export async function faultItems(source: OpenApiFile): Promise<Item[]> {
  const findings = await validate(source.value);
  if (findings.length === 0) return [];
  const { document: repaired } = await decorate(source.value, [repair()]);
  const remaining = repaired === source.value ? findings : await validate(repaired);
  const left = groupBy(remaining, (finding) => holderOf(repaired, finding));
  return findings.map((finding) => ({
    id: finding.id,
    level: 'breaking',
    operations: [],
    pointer: pointerTo(finding.path),
    message: finding.message,
    place: source.locate(finding.path),
    repairable: !left.get(holderOf(source.value, finding))?.some(({ message }) => message === finding.message),
  }));
}
