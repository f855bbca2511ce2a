// Finds what a filter removed and a later step has put back, with or without its mark.

import { lazy } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, type Dict, isContainer, keysOf, textOf } from '../../value/value.js';
import { parseSchemaName } from '../api-platform/schema-names.js';
import type { Document } from '../document.js';
import { fieldAt, METHODS, typeAt } from '../grammar/node-types.js';
import { Counterparts } from '../marks/counterparts.js';
import { changeIn, type Revision } from '../marks/revision.js';
import { withParentTags } from '../operations/tags.js';
import { inlinedCopy } from '../references/inline.js';
import { sectionOf } from '../references/resolve.js';
import { usageOf } from '../references/usage.js';
import { fieldNamesIn, type Placed, placedAt, placedMembers } from '../schemas/parts.js';
import type { FilterRule, Rejections } from './rule.js';

export interface Reappearance {
  readonly path: Path;
  /** `needed`: the rest uses it, so it cannot be left out. `republished`: an internal route, now marked for these readers. */
  readonly kind: 'removable' | 'needed' | 'republished';
}

/** An object or a list that only groups parts. It went because it was emptied, so only its members count. */
function isGrouping({ value, path }: Placed): boolean {
  const container = typeAt(path.slice(0, -1));
  const isGroup = fieldAt(path).shape !== 'one' || typeAt(path) === 'Components';
  return isContainer(value) && isGroup && container !== undefined && container !== 'Extension';
}

/** Every API has errors, so a schema of such a name tells nothing of the internal part. */
const ERROR_NAME = /Error|Problem|Violation/;

const resourcesIn = (document: Document): string[] =>
  keysOf(sectionOf(document, 'schemas')).map((name) => parseSchemaName(name).resource);

/** What a filter took out of `before` to give `after`. Returns the search for those parts in a later revision. */
export function reappearances(
  rule: FilterRule,
  rejectedIn: Rejections,
  before: Revision,
  after: Document,
): (later: Revision) => Reappearance[] {
  const removed = lazy(() => new Counterparts(before.document, after, false).forward.unmatched());
  const marked = lazy(() => new PathSet(rejectedIn(before).map(({ path }) => path)));
  const removedResources = lazy(() => {
    const kept = new Set(resourcesIn(after));
    return resourcesIn(before.document).filter((resource) => !kept.has(resource));
  });

  return (revision) => {
    const { document, author } = revision;
    const { forward } = new Counterparts(before.document, document, false);
    const isNew = (path: Path): boolean => !changeIn(revision).backward.has(path);
    const usage = lazy(() => usageOf(document));
    const ownRoutes: Path[] = [];
    const usageOutsideOwnRoutes = lazy(() => usageOf(document.edit(new PathSet(ownRoutes), () => undefined)));

    /** `jwt` may write its login where an unmarked one was. Anything else must be complete, and say whom it is for. */
    function isOwnRoute(old: Placed, operation: Dict): boolean {
      if (old.value === undefined || (author === 'tool' && !marked().covers(old.path))) return true;
      return operation.responses !== undefined && rule.isMeantForReaders(operation);
    }

    function hasOwnRoute(old: Placed, item: Dict): boolean {
      const known = { ...old, value: inlinedCopy(before.document, old.value) };
      return METHODS.some((method) => item[method] && isOwnRoute(placedAt(known, method), asDict(item[method])));
    }

    function isOwnSchema(old: Placed, name: string): boolean {
      const fields = fieldNamesIn(document, child(sectionOf(document, 'schemas'), name));
      const oldFields = fieldNamesIn(before.document, old.value);
      const isUnlike = fields.length > 0 && !fields.some((field) => oldFields.includes(field));
      return isUnlike || ERROR_NAME.test(name) || !usageOutsideOwnRoutes().uses({ section: 'schemas', name });
    }

    function kindOf(old: Placed, path: Path): Reappearance['kind'] | undefined {
      const [top, section = '', name = ''] = path.map(String);
      const value = asDict(document.at(path));
      if (typeAt(path) === 'Operation' && isOwnRoute(old, value)) {
        ownRoutes.push(path);
        return marked().covers(old.path) ? 'republished' : undefined;
      }
      if (marked().covers(old.path) || typeAt(path) === 'PathItem') return 'removable';
      if (author === 'tool') return undefined;
      if (typeAt(path) === 'Tag')
        return withParentTags(document, usage().tags).has(textOf(value.name)) ? undefined : 'removable';
      if (top !== 'components' || path.length !== 3 || !usage().uses({ section, name })) return 'removable';
      // A scheme or a response that the kept operations now use is theirs. A schema would show its fields.
      return section === 'schemas' && !isOwnSchema(old, name) ? 'needed' : undefined;
    }

    function search(old: Placed): Reappearance[] {
      if (isGrouping(old)) return placedMembers(old).flatMap(search);
      return forward.of(old.path).flatMap((path) => {
        if (typeAt(path) === 'PathItem' && hasOwnRoute(old, asDict(document.at(path))))
          return placedMembers(old).flatMap((member) => (member.path.at(-1) === 'parameters' ? [] : search(member)));
        const kind = isNew(path) ? kindOf(old, path) : undefined;
        return kind ? [{ path, kind }] : [];
      });
    }

    /** A shared fragment calls a removed schema by the name that `rename-schemas` gives it in the other outputs. */
    const isRenamedVariant = (name: string): boolean =>
      removedResources().some((resource) => name.startsWith(resource) && !/^[a-z]/.test(name.slice(resource.length)));
    const renamed = keysOf(sectionOf(document, 'schemas'))
      .filter((name) => author !== 'tool' && isNew(['components', 'schemas', name]) && isRenamedVariant(name))
      .filter((name) => !usage().uses({ section: 'schemas', name }))
      .map((name): Reappearance => ({ path: ['components', 'schemas', name], kind: 'removable' }));

    // The routes come first, since a step's own routes may bring schemas of their own.
    const isComponent = ({ path }: Placed): number => Number(path[0] === 'components');
    return [
      ...removed()
        .toSorted((a, b) => isComponent(a) - isComponent(b))
        .flatMap(search),
      ...renamed,
    ];
  };
}
