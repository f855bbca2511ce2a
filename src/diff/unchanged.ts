import type { Document } from '../openapi/document.js';
import { COMPONENT_TYPES, type NodeType } from '../openapi/grammar/node-types.js';
import { isUse } from '../openapi/grammar/reference-kinds.js';
import { referencesIn } from '../openapi/references/references.js';
import { pathOf, sectionOf } from '../openapi/references/resolve.js';
import { hasDiscriminator } from '../openapi/schemas/discriminators.js';
import { only } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { child, equal, keysOf, type Value } from '../value/value.js';
import type { Cursor } from './cursor.js';

/** Stands for any target that is not a component, and may have changed. */
const ELSEWHERE = '';

/** Tells what is written the same on both sides, together with all that it refers to. That needs no comparing. */
export class Unchanged {
  /** The components that are written the same. */
  private readonly alike = new Set<string>();
  /** The components that differ, or that lead to one which does. */
  private readonly changed = new Set<string>();
  /** Whether what operations inherit from the root has stayed: the servers and the security. */
  readonly hasSameDefaults: boolean;

  constructor(
    base: Document,
    private readonly next: Document,
  ) {
    const uses: { user: string; target: string }[] = [];
    for (const [section, type] of COMPONENT_TYPES) {
      const [olds, news] = [sectionOf(base, section), sectionOf(next, section)];
      for (const name of new Set([...keysOf(olds), ...keysOf(news)])) {
        const [user, component] = [`${section}/${name}`, child(news, name)];
        if (equal(child(olds, name), component)) this.alike.add(user);
        // A discriminator also selects the schemas that extend its own, which it does not refer to.
        if (!this.alike.has(user) || hasDiscriminator(component)) this.changed.add(user);
        else for (const target of this.targetsIn(component, type)) uses.push({ user, target });
      }
    }
    this.changed.add(ELSEWHERE);
    const byTarget = groupBy(uses, ({ target }) => target);
    for (const target of this.changed) for (const { user } of byTarget.get(target) ?? []) this.changed.add(user);
    this.hasSameDefaults =
      equal(base.root.servers, next.root.servers) &&
      this.isSame(only(base.root, ['security']), only(next.root, ['security']), 'Document');
  }

  private readonly componentAt = cached((target: string): string => {
    const [top, section, name] = target.startsWith('#/') ? (pathOf(this.next, target) ?? []) : [];
    return top === 'components' && COMPONENT_TYPES.has(section ?? '') ? `${section}/${name}` : ELSEWHERE;
  });

  private targetsIn(value: Value | undefined, type: NodeType): string[] {
    return referencesIn(this.next, value, type)
      .filter(isUse)
      .map(({ target }) => this.componentAt(target));
  }

  private isSame(before: Value | undefined, after: Value | undefined, type: NodeType): boolean {
    return equal(before, after) && !this.targetsIn(after, type).some((target) => this.changed.has(target));
  }

  isWrittenAlike(section: string, name: string): boolean {
    return this.alike.has(`${section}/${name}`);
  }

  holds(base: Cursor, next: Cursor, type: NodeType): boolean {
    return this.isSame(base.value, next.value, type);
  }
}
