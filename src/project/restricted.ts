import { sizeOf } from '../api-platform/overview.js';
import { documentBefore, restricts, type Stage, stagesTo } from '../visibility/stage.js';
import type { Built } from './build.js';

/** Only its result tells whether an overlay, a fragment or a plugin takes something out. */
function shrinks(stage: Stage): boolean {
  const [before, after] = [sizeOf(documentBefore(stage)), sizeOf(stage.document)];
  return (['operations', 'fields', 'parameters'] as const).some((kind) => after[kind] < before[kind]);
}

const withholds = (stage: Stage): boolean =>
  restricts(stage) || stage.withholds || (stage.author !== 'tool' && shrinks(stage));

/** Whether an output is for readers who must not see everything. */
export const isRestricted = ({ stage }: Pick<Built, 'stage'>): boolean => stagesTo(stage).some(withholds);
