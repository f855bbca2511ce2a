import type { Cursor } from '../openapi/references/cursor.js';
import { textsIn } from '../openapi/references/references.js';
import { child, fingerprint } from '../value/value.js';
import { effectOf } from './classify.js';
import { branchesOf, SchemaView } from './schema-view.js';
import type { CompareSchemas, Scope } from './scope.js';

/** Pairs the branches of two unions: the same ones first, then those most alike. */
function pairBranches(base: Cursor[], next: Cursor[]): [Cursor | undefined, Cursor | undefined][] {
  const pairs: [Cursor | undefined, Cursor | undefined][] = [];
  const [olds, news] = [new Set(base), new Set(next)];
  const shapeOf = (branch: Cursor, ...keywords: string[]): string => {
    const view = new SchemaView([branch]);
    const shapes = keywords.flatMap((keyword) =>
      view.all(keyword).map((part) => (keyword === 'properties' ? part.keys.toSorted() : (part.value ?? null))),
    );
    return fingerprint(shapes);
  };
  const likenesses = [
    (branch: Cursor) => fingerprint(branch.value ?? null),
    (branch: Cursor) => fingerprint(branch.resolved().value ?? null),
    (branch: Cursor) => shapeOf(branch, 'type', 'properties', 'const'),
    (branch: Cursor) => shapeOf(branch, 'type'),
  ];
  for (const likeness of likenesses) {
    const candidates = new Map([...news].map((branch) => [branch, likeness(branch)]));
    for (const old of olds) {
      const wanted = likeness(old);
      const match = [...news].find((branch) => candidates.get(branch) === wanted);
      if (match && olds.delete(old) && news.delete(match)) pairs.push([old, match]);
    }
  }
  for (const old of olds) pairs.push([old, undefined]);
  for (const branch of news) pairs.push([undefined, branch]);
  return pairs;
}

function nameOf(branch: Cursor): string {
  const target = branch.target();
  return target ? target.label : `a branch of type ${textsIn(child(branch.value, 'type')).join(', ') || 'any'}`;
}

/** True if that was all there is to compare: a schema became one branch of a union, or the reverse. */
export function comparedAsUnions(
  base: SchemaView,
  next: SchemaView,
  scope: Scope,
  compareSchemas: CompareSchemas,
  validating: ReadonlySet<string>,
): boolean {
  const isBareUnion = (view: SchemaView): boolean =>
    view.unions.length === 1 && view.keys.filter((key) => validating.has(key)).length === 1;
  const [olds, news] = [base.unions, next.unions];
  const isWhole =
    (olds.length === 0 && isBareUnion(next) && base.parts.length > 0) ||
    (news.length === 0 && isBareUnion(base) && next.parts.length > 0);
  for (let index = 0; index < Math.max(olds.length, news.length); index++) {
    const [before, after] = [olds[index], news[index]];
    const place = after ?? next.home;
    const [oldKind, newKind] = [before?.path.at(-1), after?.path.at(-1)];
    const keyword = String(newKind ?? oldKind);
    if (!isWhole && oldKind !== newKind) {
      scope.report(
        keyword,
        !before || newKind === 'oneOf' ? 'narrowed' : 'widened',
        place,
        `${oldKind ?? 'no union'} → ${newKind ?? 'no union'}`,
      );
      if (!before || !after) continue;
    }
    const pairs = pairBranches(before ? branchesOf(before) : [base.home], after ? branchesOf(after) : [next.home]);
    for (const [old, branch] of pairs) {
      if (old && branch) compareSchemas(before ? [old] : base.schemas, after ? [branch] : next.schemas, scope);
      else
        scope.report(
          keyword,
          old ? 'narrowed' : 'widened',
          place,
          `${keyword} ${old ? 'loses' : 'gains'} ${nameOf((old ?? branch) as Cursor)}`,
        );
    }
  }
  const isUntyped = (view: SchemaView): boolean => view.unions.length > 0 && view.all('type').length === 0;
  const nullEffect =
    isUntyped(base) && isUntyped(next)
      ? effectOf(next.nullable || !base.nullable, base.nullable || !next.nullable)
      : undefined;
  if (nullEffect) scope.report('type', nullEffect, next.home, next.nullable ? 'may now be null' : 'is no longer null');
  return isWhole;
}
