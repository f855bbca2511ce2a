import { mapDict, unlessEmptied } from '../../value/edit.js';
import { asDict, type Dict, isDict } from '../../value/value.js';
import type { Document } from '../document.js';
import { COMPONENT_TYPES } from '../grammar/node-types.js';
import type { Reference } from '../grammar/reference-kinds.js';
import { isLink } from '../grammar/reference-kinds.js';
import { isBelowBodies } from '../grammar/walk.js';
import { declaredTags, keepTags, withParentTags } from '../operations/tags.js';
import { brokenReferences } from './dangling.js';
import { referenceChain } from './resolve.js';
import { dropLostScopes } from './scopes.js';
import { type Component, componentsOf, usageOf } from './usage.js';

/** What stays although no operation uses it, with all that it refers to. */
export interface Kept {
  readonly components: readonly Component[];
  readonly tags: readonly string[];
}

function dropUnreachable(document: Document, kept: Kept): Document {
  const { uses, tags } = usageOf(document, kept.components);
  const tagged = keepTags(document, withParentTags(document, [...tags, ...kept.tags]));
  if (!isDict(document.root.components)) return tagged;
  const components = mapDict(document.root.components, (members, section) => {
    if (!COMPONENT_TYPES.has(section) || !isDict(members)) return members;
    return unlessEmptied(
      members,
      mapDict(members, (component, name) => (uses({ section, name }) ? component : undefined)),
    );
  });
  return tagged.set('components', unlessEmptied(document.root.components, components));
}

/** Drops the links among these references, and the `$ref`s to those links. */
export function dropLinks(document: Document, dead: readonly Reference[]): Document {
  const links = dead.filter(isLink);
  if (links.length === 0) return document;
  const targets = new Set<unknown>(links.map(({ target }) => target));
  const isDead = (link: Dict): boolean => targets.has(link.operationId) || targets.has(link.operationRef);
  return document.rewrite(
    (node, type) => {
      if (type === 'Components') return unlessEmptied(asDict(document.root.components), node);
      return type === 'Link' && referenceChain(document, node).some(isDead) ? undefined : node;
    },
    (_, type) => isBelowBodies(type),
  );
}

/** Drops from `after`, an edit of `before`, what is unused, and the links to operations that are gone. */
export function pruneAllBut(before: Document, after: Document, kept: Kept): Document {
  const pruned = dropLostScopes(before, dropUnreachable(after, kept));
  const unlinked = dropLinks(pruned, brokenReferences(before, pruned));
  // An extension of a link may have been all that reached a component.
  return unlinked === pruned ? pruned : pruneAllBut(before, unlinked, kept);
}

/** What no operation uses. */
function unusedIn(document: Document): Kept {
  const { uses, tags } = usageOf(document);
  const usedTags = withParentTags(document, tags);
  return {
    components: componentsOf(document).filter((component) => !uses(component)),
    tags: declaredTags(document).filter((name) => !usedTags.has(name)),
  };
}

/** Drops what only the parts removed from `before` used. What was unused all along stays, unless it is `unwanted`. */
export function pruneOrphans(
  before: Document,
  after: Document,
  unwanted?: (component: Component) => boolean,
): Document {
  if (after === before && !unwanted) return after;
  const { components, tags } = unusedIn(before);
  return pruneAllBut(before, after, { components: components.filter((component) => !unwanted?.(component)), tags });
}

/**
 * `pruneOrphans` for a user's edit. What the edit has `declared` was asked for, used or not. The security schemes stay
 * with their scopes, since Swagger UI offers one that no requirement names.
 */
export function pruneEdit(before: Document, after: Document, declared: readonly Kept[] = []): Document {
  if (after === before) return after;
  const kept = [unusedIn(before), ...declared];
  const schemes = componentsOf(after).filter(({ section }) => section === 'securitySchemes');
  const pruned = pruneAllBut(before, after, {
    components: [...schemes, ...kept.flatMap(({ components }) => components)],
    tags: kept.flatMap(({ tags }) => tags),
  });
  const path = ['components', 'securitySchemes'];
  return pruned.setIn(path, after.at(path));
}
