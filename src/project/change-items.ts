import { rankOf } from '../diff/classify.js';
import type { DocumentFile } from '../openapi/read.js';
import type { Item } from '../report/report.js';
import { Judge, type JudgedChange } from './judge.js';
import { changesSince } from './repaired-changes.js';

export const locatedIn = (file: DocumentFile, changes: readonly JudgedChange[]): Item[] =>
  changes
    .map((change) => ({ ...change, place: file.locate(change.path) }))
    .sort((a, b) => rankOf(a.level) - rankOf(b.level));

export const changeItems = (base: DocumentFile, next: DocumentFile, judge = new Judge()): Item[] =>
  locatedIn(
    next,
    changesSince(base.document, next.document).map((change) => judge.judge(change)),
  );
