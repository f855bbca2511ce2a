import { classOf } from '../api-platform/schema-names.js';
import { COMPONENT_TYPES } from '../openapi/grammar/node-types.js';
import { SECTIONS } from '../openapi/operations/operations.js';
import { usageOf } from '../openapi/references/usage.js';
import { lazy } from '../value/memo.js';
import { pointerTo } from '../value/pointer.js';
import { textOf } from '../value/value.js';
import type { Cursor } from './cursor.js';
import { eachPair } from './pairing.js';
import type { SchemaComparison } from './schemas/comparison.js';
import type { Scope } from './scope.js';
import { compareSchemes, compareSecurity } from './security.js';
import { compareServers } from './servers.js';
import { subjectOf } from './subject.js';

function compareComponents(base: Cursor, next: Cursor, schemas: SchemaComparison, scope: Scope): void {
  const usages = lazy(() => [usageOf(base.document), usageOf(next.document)]);
  for (const section of COMPONENT_TYPES.keys()) {
    const [olds, news] = [base.at('components').at(section), next.at('components').at(section)];
    for (const name of new Set([...olds.keys, ...news.keys])) {
      if (schemas.unchanged.isWrittenAlike(section, name)) continue;
      const subject = section === 'schemas' ? subjectOf('class', classOf(name)) : subjectOf('component', name);
      const [before, after] = [olds.at(name, subject), news.at(name, subject)];
      if (!before.exists) {
        scope.report({ aspect: 'component', effect: 'added', at: after, after: section });
      } else if (!after.exists) {
        scope.report({ aspect: 'component', effect: 'removed', at: after, before: section });
      } else if (section === 'securitySchemes') {
        compareSchemes(before, after, scope);
      } else if (section === 'schemas') {
        if (!schemas.visited.has(pointerTo(after.path))) schemas.add([before], [after], scope);
      } else if (['examples', 'links'].includes(section) || !usages().every(({ uses }) => uses({ section, name }))) {
        scope.reportRest(before, after);
      }
    }
  }
}

/** What no operation has brought up: unused components, renamed ones, tags, and the rest of the root. */
export function compareRemainder(base: Cursor, next: Cursor, schemas: SchemaComparison, scope: Scope): void {
  compareComponents(base, next, schemas, scope);
  const tagsOf = (root: Cursor): Map<string, Cursor> =>
    new Map(
      root
        .at('tags')
        .members()
        .map((tag) => [textOf(tag.at('name').value), tag.named(subjectOf('tag', textOf(tag.at('name').value)))]),
    );
  eachPair(tagsOf(base), tagsOf(next), (before, after) => {
    if (before && after) scope.reportRest(before, after);
    else scope.reportPresence('tag', before, after);
  });
  const [oldPaths, newPaths] = [base.at('paths'), next.at('paths')];
  scope.reportRest(
    oldPaths,
    newPaths,
    [...oldPaths.keys, ...newPaths.keys].filter((key) => !key.startsWith('x-')),
  );
  compareServers(base.at('servers'), next.at('servers'), scope);
  compareSecurity(base.at('security'), next.at('security'), scope);
  scope.reportRest(base.at('components'), next.at('components'), [...COMPONENT_TYPES.keys()]);
  scope.reportRest(base, next, [...SECTIONS, 'components', 'tags', 'servers', 'security']);
}
