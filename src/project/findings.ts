import { repaired } from '../decorators/repair/rules.js';
import { fingerprintOf } from '../diff/change.js';
import { rankOf } from '../diff/classify.js';
import type { OpenApiFile } from '../openapi/document.js';
import type { Item, Section } from '../report/report.js';
import { count } from '../text/wording.js';
import type { Finding } from '../validate/finding.js';
import { validate } from '../validate/index.js';
import { originOf } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { pointerTo, valueAt } from '../value/pointer.js';
import { type Dict, isDict } from '../value/value.js';
import type { JudgedChange } from './judge.js';
import { Judge } from './judge.js';
import { changesSince } from './repaired-changes.js';

export const placedIn = (file: OpenApiFile, changes: readonly JudgedChange[]): Item[] =>
  changes
    .map((change) => ({ ...change, place: file.locate(change.path) }))
    .sort((a, b) => rankOf(a.level) - rankOf(b.level));

export const changeItems = (base: OpenApiFile, next: OpenApiFile, judge = new Judge()): Item[] =>
  placedIn(
    next,
    changesSince(base.value, next.value).map((change) => judge.judge(change)),
  );

/** The object that holds an error, under any name that `repair` may have given it. */
function holderOf(document: Dict, { path }: Finding): unknown {
  const holder = path.map((_, up) => valueAt(document, path.slice(0, path.length - up))).find(isDict) ?? document;
  return originOf(holder);
}

async function errorItems(source: OpenApiFile): Promise<Item[]> {
  const findings = await validate(source.value);
  if (findings.length === 0) return [];
  const { document: fixed } = repaired(source.value);
  const remaining = fixed === source.value ? findings : await validate(fixed);
  const left = groupBy(remaining, (finding) => holderOf(fixed, finding));
  return findings.map((finding) => ({
    id: finding.id,
    level: 'breaking',
    operations: [],
    pointer: pointerTo(finding.path),
    message: finding.message,
    place: source.locate(finding.path),
    lineAt: source.lineAt,
    fingerprint: fingerprintOf(finding.id, pointerTo(finding.path), finding.message),
    repairable: !left.get(holderOf(source.value, finding))?.some(({ message }) => message === finding.message),
  }));
}

export async function validationSection(source: OpenApiFile): Promise<Section> {
  const items = await errorItems(source);
  const repairable = items.filter((item) => item.repairable).length;
  const state =
    items.length === 0
      ? 'valid'
      : `invalid: ${count(items.length, 'error')}, of which \`oas-tool repair\` fixes ${repairable}`;
  return { title: `${source.name} is ${state}`, items, isFailure: items.length > 0 };
}
