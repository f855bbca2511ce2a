import { familyOf } from '../openapi/api-platform/schema-names.js';
import { COMPONENT_TYPES } from '../openapi/grammar/node-types.js';
import { SECTIONS } from '../openapi/operations/operations.js';
import { Cursor } from '../openapi/references/cursor.js';
import { usageOf } from '../openapi/references/usage.js';
import { kebab } from '../text/wording.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { type Dict, equal, textOf } from '../value/value.js';
import { compareSecurity, compareServers } from './access.js';
import { type Level, levelOf, rankOf } from './classify.js';
import { operationsIn } from './identity.js';
import { OperationComparison } from './operations.js';
import { SchemaComparison } from './schemas.js';
import { type Difference, eachPair, operationsUsing, Scope } from './scope.js';

export interface Change {
  /** What changed and how, such as `max-length-narrowed`. */
  readonly id: string;
  readonly level: Level;
  /** Those for which the change has that level, each as `GET /books/{id}`. */
  readonly operations: readonly string[];
  /** Into the new document, or into the old one for what was removed. */
  readonly pointer: string;
  readonly message: string;
}

export type PlacedChange = Change & { readonly path: Path };

/** What no operation has brought up: unused components, renamed ones, tags, and the rest of the root. */
function compareRemainder(base: Cursor, next: Cursor, schemas: SchemaComparison, scope: Scope): void {
  const [usedBefore, usedAfter] = [usageOf(base.document), usageOf(next.document)];
  for (const section of COMPONENT_TYPES.keys()) {
    const [olds, news] = [base.at('components').at(section), next.at('components').at(section)];
    for (const name of new Set([...olds.keys, ...news.keys])) {
      const [before, after] = [olds.at(name, name), news.at(name, name)];
      const isUsed = usedBefore.uses({ section, name }) && usedAfter.uses({ section, name });
      if (before.exists !== after.exists) {
        scope.report(
          'component',
          after.exists ? 'added' : 'removed',
          after,
          `${after.exists ? 'added to' : 'removed from'} ${section}`,
        );
      } else if (section === 'schemas') {
        if (!schemas.visited.has(pointerTo(after.path)) && !equal(before.value, after.value))
          schemas.add([before.named(familyOf(name))], [after.named(familyOf(name))], scope);
      } else if (!isUsed || ['securitySchemes', 'examples', 'links'].includes(section)) scope.reportRest(before, after);
    }
  }
  const tagsOf = (root: Cursor): Map<string, Cursor> =>
    new Map(
      root
        .at('tags')
        .members()
        .map((tag) => [textOf(tag.at('name').value), tag.named(`tag ${textOf(tag.at('name').value)}`)]),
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

/** One edit is one change, however many formats and operations show it. It has its worst level. */
function grouped(differences: readonly Difference[]): PlacedChange[] {
  const groups = new Map<string, { first: Difference; level: Level; scopes: Scope[] }>();
  for (const difference of differences) {
    const { at, text, effect, scope } = difference;
    const message = `${at.label}: ${text}`;
    const level = levelOf(effect, scope.direction);
    const group = groups.get(message);
    if (!group || rankOf(level) < rankOf(group.level))
      groups.set(message, { first: difference, level, scopes: [scope] });
    else if (level === group.level) group.scopes.push(scope);
  }
  return [...groups]
    .map(([message, { first, level, scopes }]) => ({
      id: `${kebab(first.aspect.replace('$', ''))}-${first.effect}`,
      level,
      operations: operationsUsing(scopes),
      pointer: pointerTo(first.at.path),
      message,
      path: first.at.path,
    }))
    .sort((a, b) => rankOf(a.level) - rankOf(b.level));
}

/** What changed from one document to the next, breaking changes first. */
export function changesBetween(baseDocument: Dict, nextDocument: Dict): PlacedChange[] {
  const base = new Cursor(baseDocument, baseDocument, [], 'document');
  const next = new Cursor(nextDocument, nextDocument, [], 'document');
  const differences: Difference[] = [];
  const schemas = new SchemaComparison();
  const operations = new OperationComparison(schemas.add);
  for (const section of SECTIONS) {
    eachPair(operationsIn(base.at(section)), operationsIn(next.at(section)), (before, after) => {
      // The API sends a webhook's request, and its client answers.
      const scope = new Scope(differences, section === 'paths' ? 'request' : 'response', (after ?? before)?.label);
      operations.compare(before, after, scope);
    });
  }
  schemas.run();
  const offTheWire = new Scope(differences, 'none');
  compareRemainder(base, next, schemas, offTheWire);
  schemas.run();
  return grouped(differences);
}

export const withoutPath = ({ id, level, operations, pointer, message }: Change): Change => ({
  id,
  level,
  operations,
  pointer,
  message,
});
