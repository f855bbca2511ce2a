// What one step changed, in the terms of the API.

import { changesBetween } from '../diff/index.js';
import type { StepRecord } from '../pipeline/run.js';
import type { StepChange } from '../report/explanation.js';
import { Removals } from './removals.js';

export function changesBy(record: StepRecord): StepChange[] {
  const { before, after } = record;
  if (before === after) return [];
  if (record.guards.some(({ filter }) => filter)) return new Removals(record).changes();
  return changesBetween(before.document, after.document).map(({ message, operations }) => ({
    message,
    parts: operations,
    details: [],
  }));
}
