import { only } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, keysOf, textOf } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { COMPONENT_TYPES } from '../grammar/node-types.js';
import type { Reference } from '../grammar/reference-kinds.js';
import { isUse } from '../grammar/reference-kinds.js';
import { operationsOf } from '../operations/operations.js';
import { withParentTags } from '../operations/tags.js';
import { hasDiscriminator, withSubtypes } from '../schemas/discriminators.js';
import { eachReference, referencesIn } from './references.js';
import { pathOf, sectionOf } from './resolve.js';

export interface Component {
  readonly section: string;
  readonly name: string;
}

export interface Usage {
  uses(component: Component): boolean;
  /** The OpenAPI tags of the operations reached. */
  readonly tags: ReadonlySet<string>;
}

export const componentsOf = (document: Document): Component[] =>
  [...COMPONENT_TYPES.keys()].flatMap((section) =>
    keysOf(sectionOf(document, section)).map((name) => ({ section, name })),
  );

/** What the document's operations, and the components in `alsoFrom`, can reach. */
export function usageOf(document: Document, alsoFrom: readonly Component[] = []): Usage {
  const reached = new Map<string, Set<string>>();
  const pending: Component[] = [];
  const reach = (section: string, name: string): void => {
    const names = reached.get(section) ?? new Set();
    if (names.has(name)) return;
    reached.set(section, names.add(name));
    pending.push({ section, name });
  };
  const tags = new Set<string>();
  const followed = new Set<string>();
  const follow = (reference: Reference): void => {
    const { kind, target } = reference;
    if (kind === 'tag') tags.add(target);
    else if (isUse(reference) && !followed.has(target)) {
      followed.add(target);
      const [top, section, name] = pathOf(document, target) ?? [];
      if (top === 'components' && section !== undefined && name !== undefined) reach(section, name);
    }
  };

  for (const { section, name } of alsoFrom) reach(section, name);
  eachReference(document.set('components', undefined), follow);
  for (const [key, value] of Object.entries(asDict(document.root.components))) {
    if (!COMPONENT_TYPES.has(key)) referencesIn(document, value, 'Extension').forEach(follow);
  }
  for (const { section, name } of pending) {
    const component = child(sectionOf(document, section), name);
    referencesIn(document, component, COMPONENT_TYPES.get(section) ?? 'Extension').forEach(follow);
    if (section !== 'schemas' || !hasDiscriminator(component)) continue;
    for (const subtype of withSubtypes(document, name)) reach(section, subtype);
  }
  return { uses: ({ section, name }) => reached.get(section)?.has(name) ?? false, tags };
}

const plainUsageOf = perDocument((document) => usageOf(document));

/** Whether the operations reach the component or the root tag at a place. */
export function isUsed(document: Document, path: Path): boolean {
  const { uses, tags } = plainUsageOf(document);
  if (path[0] === 'tags') return withParentTags(document, tags).has(textOf(document.at([...path, 'name'])));
  return uses({ section: String(path[1]), name: String(path[2]) });
}

/** What the responses of the document's paths reach. */
export function responseUsageOf(document: Document): Usage {
  const responses = operationsOf(document).flatMap(({ section, node }) =>
    section === 'paths' ? [{ get: only(node, ['responses']) }] : [],
  );
  return usageOf(document.with({ ...only(document.root, ['components']), webhooks: responses }));
}

export function unusedComponents(document: Document): Component[] {
  const { uses } = usageOf(document);
  return componentsOf(document).filter((component) => !uses(component));
}
