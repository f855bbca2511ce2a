import { METHODS } from '../openapi/grammar/node-types.js';
import { equal } from '../value/value.js';
import { BodyComparison } from './bodies.js';
import { opposite } from './classify.js';
import type { Cursor } from './cursor.js';
import { PRESENT } from './difference.js';
import {
  type ComparedOperation,
  effectiveParameters,
  inherited,
  operationsIn,
  pairOperations,
  pathsIn,
} from './identity.js';
import { eachPair, type Pair } from './pairing.js';
import { underNewNames } from './renames/parameters.js';
import { movesAmong } from './renames/routes.js';
import type { CompareSchemas, Scope, Side } from './scope.js';
import { compareSecurity } from './security.js';
import { compareServers } from './servers.js';
import { subjectOf } from './subject.js';
import type { Unchanged } from './unchanged.js';

/** OpenAPI says to ignore these as parameters. */
const IGNORED = ['header accept', 'header content-type', 'header authorization'];
const COMPARED_KEYS = ['operationId', 'parameters', 'requestBody', 'responses', 'callbacks', 'security', 'servers'];
const ITEM_KEYS = [...METHODS, 'additionalOperations', 'parameters', 'servers', '$ref'];

export class OperationComparison {
  private readonly openCallbacks = new Set<unknown>();

  constructor(
    private readonly compareSchemas: CompareSchemas,
    private readonly unchanged: Unchanged,
  ) {}

  /** Compares two maps of path items. `scopeFor` gives a scope in the direction of the operation's request. */
  compareAll(base: Cursor, next: Cursor, scopeFor: (label: string) => Scope): void {
    const changed = [...new Set([...pathsIn(base), ...pathsIn(next)])].filter(
      (path) => !this.isUnchanged(base, next, path),
    );
    const unread = new Set<string>();
    for (const path of changed) {
      const route = subjectOf('route', path);
      const [before, after] = [base.at(path, route).resolved(), next.at(path, route).resolved()];
      if (before.unfollowedReference === after.unfollowedReference) continue;
      if (!after.exists) scopeFor(path).reportPresence('operation', before, undefined);
      else if (scopeFor(path).reportUnfollowed(before, after) && after.unfollowedReference) unread.add(path);
    }
    const pairs = pairOperations(operationsIn(base, changed), operationsIn(next, changed));
    const followsMoves = scopeFor('').circumstances.followsRenames && base.path.join() === 'paths';
    const moved = followsMoves ? this.compareMoved(pairs, scopeFor) : new Set();
    for (const [before, after] of pairs) {
      if (moved.has(before ?? after)) continue;
      const { label, path } = (after ?? before) as ComparedOperation;
      const route = subjectOf('route', label);
      if (before && after) this.compare(before, after, scopeFor(label));
      else if (after || !unread.has(path))
        scopeFor(label).reportPresence('operation', before?.node.named(route), after?.node.named(route));
    }
  }

  /** Compares each operation with the one that it seems to have become, and gives both. */
  private compareMoved(pairs: readonly Pair<ComparedOperation>[], scopeFor: (label: string) => Scope): Set<unknown> {
    const moves = [...movesAmong(pairs)];
    for (const [before, after] of moves) {
      const scope = scopeFor(after.label);
      const at = before.node.named(subjectOf('route', before.label));
      const successor = { name: after.label, isCertain: true };
      scope.report({ aspect: 'operation', effect: 'removed', at, before: PRESENT, successor });
      this.compare(before, after, scope, before.path);
    }
    return new Set(moves.flat());
  }

  private isUnchanged(base: Cursor, next: Cursor, path: string): boolean {
    return this.unchanged.hasSameDefaults && this.unchanged.holds(base.at(path), next.at(path), 'PathItem');
  }

  /** `nextPath` is what follows the new servers. A move is told apart from them, so it keeps the old path here. */
  private compare(base: ComparedOperation, next: ComparedOperation, scope: Scope, nextPath = next.path): void {
    if (base.label !== next.label)
      scope.report({ aspect: 'path', effect: 'edited', at: next.item, before: base.label, after: next.label });
    const security = [inherited(base, 'security'), inherited(next, 'security')] as const;
    if (!this.unchanged.holds(...security, 'SecurityRequirement')) compareSecurity(...security, scope);
    const servers = [inherited(base, 'servers'), inherited(next, 'servers')] as const;
    if (!equal(servers[0].value, servers[1].value)) compareServers(...servers, scope, [base.path, nextPath]);
    scope.reportRest(base.item, next.item, ITEM_KEYS);
    const isSame =
      base.path === next.path &&
      this.unchanged.holds(base.node, next.node, 'Operation') &&
      this.unchanged.holds(base.item.at('parameters'), next.item.at('parameters'), 'Parameter');
    if (!isSame) this.compareOwnParts(base, next, scope);
  }

  private compareOwnParts(base: ComparedOperation, next: ComparedOperation, scope: Scope): void {
    const [oldId, newId] = [base.node.at('operationId'), next.node.at('operationId')];
    if (!equal(oldId.value, newId.value))
      scope.report({ aspect: 'operationId', effect: 'renamed', at: newId, before: oldId.value, after: newId.value });

    const bodies = new BodyComparison(this.compareSchemas);
    const [olds, news] = [effectiveParameters(base), effectiveParameters(next)];
    const request = scope.within(scope.direction, { isParameter: true, side: 'request' });
    eachPair(
      scope.circumstances.followsRenames ? underNewNames(olds, news, request) : olds,
      news,
      (before, after, id) =>
        bodies.compareCarrier(
          'parameter',
          before,
          after,
          scope.within(IGNORED.includes(id) ? 'none' : scope.direction, { isParameter: true, side: 'request' }),
        ),
    );
    const bodyOf = ({ node }: ComparedOperation): Cursor | undefined =>
      node.at('requestBody').exists ? node.at('requestBody').resolved().named(subjectOf('requestBody')) : undefined;
    bodies.compareCarrier(
      'requestBody',
      bodyOf(base),
      bodyOf(next),
      scope.within(scope.direction, { side: 'request' }),
    );
    const answer = (side: Side): Scope => scope.within(opposite(scope.direction), { side });
    bodies.compareResponses(base.node.at('responses'), next.node.at('responses'), answer('response'));
    this.compareCallbacks(base.node.at('callbacks'), next.node.at('callbacks'), answer('callback'));
    scope.reportRest(base.node, next.node, COMPARED_KEYS);
  }

  private compareCallbacks(base: Cursor, next: Cursor, scope: Scope): void {
    // A callback may refer to itself.
    if (this.openCallbacks.has(base.value)) return;
    this.openCallbacks.add(base.value);
    for (const name of new Set([...base.keys, ...next.keys])) {
      const [before, after] = [base.at(name).resolved(), next.at(name, subjectOf('callback', name)).resolved()];
      if (!scope.reportUnfollowed(before, after)) this.compareAll(before, after, () => scope);
    }
    this.openCallbacks.delete(base.value);
  }
}
