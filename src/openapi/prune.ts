import { mapDict, set } from '../source/edit.js';
import { child, type Dict, isDict, isEmpty } from '../source/value.js';
import { brokenReferences } from './dangling.js';
import { COMPONENT_TYPES } from './grammar.js';
import { type Component, sectionOf, unusedComponents, usageOf } from './reachability.js';
import { referenceChain } from './resolve.js';
import { declaredTags, keepTags, withParentTags } from './tags.js';
import { rewrite } from './walk.js';

/** What stays although no operation reaches it, with all that it refers to. */
export interface Spared {
  readonly components: readonly Component[];
  readonly tags: readonly string[];
}

const unlessEmptied = (before: Dict, after: Dict): Dict | undefined =>
  after !== before && isEmpty(after) ? undefined : after;

function dropUnreachable(document: Dict, spared: Spared): Dict {
  const { uses, tags } = usageOf(document, spared.components);
  const tagged = keepTags(document, withParentTags(document, [...tags, ...spared.tags]));
  if (!isDict(document.components)) return tagged;
  const components = mapDict(document.components, (members, section) => {
    if (!COMPONENT_TYPES.has(section) || !isDict(members)) return members;
    return unlessEmptied(
      members,
      mapDict(members, (component, name) => (uses({ section, name }) ? component : undefined)),
    );
  });
  return set(tagged, 'components', unlessEmptied(document.components, components));
}

function dropLinksToRemovedOperations(before: Dict, after: Dict): Dict {
  const links = brokenReferences(before, after).filter(({ kind }) => kind === 'operationId' || kind === 'operationRef');
  if (links.length === 0) return after;
  const removed = new Set<unknown>(links.map(({ target }) => target));
  const isDead = (link: Dict): boolean => removed.has(link.operationId) || removed.has(link.operationRef);
  return rewrite(after, 'Document', (node, type) =>
    type === 'Link' && referenceChain(after, node).some(isDead) ? undefined : node,
  );
}

/** Drops from `after`, an edit of `before`, what nothing reaches, and the links to operations that are gone. */
export function pruneAllBut(before: Dict, after: Dict, spared: Spared): Dict {
  const pruned = dropUnreachable(after, spared);
  const unlinked = dropLinksToRemovedOperations(before, pruned);
  // An extension of a link may have been all that reached a component.
  return unlinked === pruned ? pruned : pruneAllBut(before, unlinked, spared);
}

/** Drops what only the parts removed from `before` used. What was unused all along stays. */
export function pruneOrphans(before: Dict, after: Dict): Dict {
  if (after === before) return after;
  const usedTags = withParentTags(before, usageOf(before).tags);
  const stillThere = ({ section, name }: Component): boolean => child(sectionOf(after, section), name) !== undefined;
  return pruneAllBut(before, after, {
    components: unusedComponents(before).filter(stillThere),
    tags: declaredTags(before).filter((name) => !usedTags.has(name)),
  });
}
