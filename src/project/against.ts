// All that only `check --against` needs, to be loaded in one piece.
import { baselineOf, type Past, type Project } from './baseline.js';
import { type Comparison, comparisonsWith } from './comparison.js';
import type { Judge } from './judge.js';

export { accept } from './accept.js';
export { pastAt } from './baseline.js';

export async function comparisonsSince(
  past: Past,
  project: Project,
  judge: Judge,
  listsLesser: boolean,
): Promise<Comparison[]> {
  return comparisonsWith(await baselineOf(past, project), project.outputs, project.config.source, judge, listsLesser);
}
