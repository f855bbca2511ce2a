import { set } from '../source/edit.js';
import { asDict, child, type Dict, keysOf, type Value } from '../source/value.js';
import { hasDiscriminator, lineOf } from './discriminators.js';
import { COMPONENT_TYPES, type NodeType } from './grammar.js';
import { eachReference } from './references.js';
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

export const componentsOf = (document: Dict): Component[] =>
  [...COMPONENT_TYPES.keys()].flatMap((section) =>
    keysOf(sectionOf(document, section)).map((name) => ({ section, name })),
  );

/** What the document's operations, and the components in `alsoFrom`, can reach. */
export function usageOf(document: Dict, alsoFrom: readonly Component[] = []): Usage {
  const idOf = ({ section, name }: Component): string => `${section}/${name}`;
  const reached = new Map(alsoFrom.map((component) => [idOf(component), component]));
  const reach = (section: string, name: string): void => {
    reached.set(idOf({ section, name }), { section, name });
  };
  const tags = new Set<string>();
  const followed = new Set<string>();
  const follow = (root: Value | undefined, type: NodeType): void =>
    eachReference(root, type, ({ kind, target }) => {
      if (kind === 'tag') tags.add(target);
      else if (kind !== 'operationId' && kind !== 'operationRef' && !followed.has(target)) {
        followed.add(target);
        const [top, section, name] = pathOf(document, target) ?? [];
        if (top === 'components' && section !== undefined && name !== undefined) reach(section, name);
      }
    });

  follow(set(document, 'components', undefined), 'Document');
  for (const [key, value] of Object.entries(asDict(document.components))) {
    if (!COMPONENT_TYPES.has(key)) follow(value, 'Extension');
  }
  // A Map's iterator also yields what is added meanwhile, which makes it the work list.
  for (const { section, name } of reached.values()) {
    const component = child(sectionOf(document, section), name);
    follow(component, COMPONENT_TYPES.get(section) ?? 'Extension');
    if (section !== 'schemas' || !hasDiscriminator(component)) continue;
    for (const heir of lineOf(document, name)) reach(section, heir);
  }
  return { uses: (component) => reached.has(idOf(component)), tags };
}

export function unusedComponents(document: Dict): Component[] {
  const { uses } = usageOf(document);
  return componentsOf(document).filter((component) => !uses(component));
}
