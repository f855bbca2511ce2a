import { COMPONENT_TYPES, type NodeType } from '../openapi/grammar/node-types.js';
import { isLink, referencesIn } from '../openapi/references/references.js';
import { pathOf, sectionOf } from '../openapi/references/resolve.js';
import { hasDiscriminator } from '../openapi/schemas/discriminators.js';
import { groupBy } from '../value/group-by.js';
import { child, type Dict, equal, keysOf, type Value } from '../value/value.js';
import type { Cursor } from './cursor.js';

/** Stands for any target that is no component, and may have changed. */
const ELSEWHERE = '';

/** Tells what is written the same on both sides, together with all that it refers to. That needs no comparing. */
export class Unchanged {
  /** The components that differ, or that lead to one which does. */
  private readonly changed = new Set<string>();

  constructor(
    base: Dict,
    private readonly next: Dict,
  ) {
    const uses: { user: string; target: string }[] = [];
    for (const [section, type] of COMPONENT_TYPES) {
      const [olds, news] = [sectionOf(base, section), sectionOf(next, section)];
      for (const name of new Set([...keysOf(olds), ...keysOf(news)])) {
        const [user, component] = [`${section}/${name}`, child(news, name)];
        // A discriminator also selects the schemas that extend its own, which it does not refer to.
        if (!equal(child(olds, name), component) || hasDiscriminator(component)) this.changed.add(user);
        else for (const target of this.targetsIn(component, type)) uses.push({ user, target });
      }
    }
    this.changed.add(ELSEWHERE);
    const byTarget = groupBy(uses, ({ target }) => target);
    for (const target of this.changed) for (const { user } of byTarget.get(target) ?? []) this.changed.add(user);
  }

  private targetsIn(value: Value | undefined, type: NodeType): string[] {
    return referencesIn(value, type).flatMap((reference) => {
      if (reference.kind === 'tag' || isLink(reference)) return [];
      const [top, section, name] = reference.target.startsWith('#/') ? (pathOf(this.next, reference.target) ?? []) : [];
      return [top === 'components' && COMPONENT_TYPES.has(section ?? '') ? `${section}/${name}` : ELSEWHERE];
    });
  }

  holds(base: Cursor, next: Cursor, type: NodeType): boolean {
    return (
      equal(base.value, next.value) && !this.targetsIn(next.value, type).some((target) => this.changed.has(target))
    );
  }
}
