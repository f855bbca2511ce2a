import { essenceOf } from '../openapi/api-platform/formats.js';
import { METHODS } from '../openapi/grammar/node-types.js';
import type { Cursor } from '../openapi/references/cursor.js';
import { asDict, equal } from '../value/value.js';
import { compareSecurity, compareServers } from './access.js';
import { opposite } from './classify.js';
import { type ComparedOperation, operationsIn, parametersOf } from './identity.js';
import { type CompareSchemas, eachPair, type Scope, transition } from './scope.js';

/** OpenAPI says to ignore these as parameters. */
const IGNORED = ['header accept', 'header content-type', 'header authorization'];

const keyed = (map: Cursor, idOf: (key: string) => string, labelOf: (key: string) => string): Map<string, Cursor> =>
  new Map(map.keys.map((key) => [idOf(key), map.at(key).resolved().named(labelOf(key))]));

const isRequired = (node: Cursor): boolean => node.at('required').value === true || node.at('in').value === 'path';

function serializationOf(parameter: Cursor): string {
  const {
    in: location,
    style = location === 'query' || location === 'cookie' ? 'form' : 'simple',
    explode,
  } = asDict(parameter.value);
  const type = parameter.at('schema').resolved().at('type').value;
  const isScalar = typeof type === 'string' && type !== 'array' && type !== 'object';
  return `${style}${(explode ?? style === 'form') && !isScalar ? ', exploded' : ''}`;
}

export class OperationComparison {
  private readonly openCallbacks = new Set<unknown>();

  constructor(private readonly compareSchemas: CompareSchemas) {}

  /** `scope` has the direction of the operation's request. */
  compare(base: ComparedOperation | undefined, next: ComparedOperation | undefined, scope: Scope): void {
    if (!base || !next) {
      scope.reportPresence('operation', base?.node.named(base.label), next?.node.named(next.label));
      return;
    }
    if (base.label !== next.label)
      scope.report('path', 'edited', next.item, transition('renamed', base.label, next.label));
    const [oldId, newId] = [base.node.at('operationId'), next.node.at('operationId')];
    if (!equal(oldId.value, newId.value))
      scope.report('operationId', 'renamed', newId, transition('operationId', oldId.value, newId.value));

    eachPair(parametersOf(base), parametersOf(next), (before, after, id) =>
      this.compareCarrier('parameter', before, after, IGNORED.includes(id) ? scope.within('none') : scope),
    );
    const bodyOf = ({ node }: ComparedOperation): Cursor | undefined =>
      node.at('requestBody').exists ? node.at('requestBody').resolved().named('request body') : undefined;
    this.compareCarrier('requestBody', bodyOf(base), bodyOf(next), scope);
    this.compareResponses(
      base.node.at('responses'),
      next.node.at('responses'),
      scope.within(opposite(scope.direction)),
    );
    this.compareCallbacks(
      base.node.at('callbacks'),
      next.node.at('callbacks'),
      scope.within(opposite(scope.direction)),
    );

    const inherited = ({ node, item }: ComparedOperation, key: string): Cursor =>
      [node.at(key), item.at(key)].find(({ exists }) => exists) ?? node.root.at(key);
    compareSecurity(inherited(base, 'security'), inherited(next, 'security'), scope);
    compareServers(inherited(base, 'servers'), inherited(next, 'servers'), scope);
    scope.reportRest(base.node, next.node, [
      'operationId',
      'parameters',
      'requestBody',
      'responses',
      'callbacks',
      'security',
      'servers',
    ]);
    scope.reportRest(base.item, next.item, [...METHODS, 'additionalOperations', 'parameters', 'servers', '$ref']);
  }

  /** A parameter, a header or a request body: something that may be required, and carries a value. */
  private compareCarrier(aspect: string, base: Cursor | undefined, next: Cursor | undefined, scope: Scope): void {
    if (!next) {
      if (base) scope.report(aspect, 'removed', base, 'removed');
      return;
    }
    if (!base) {
      scope.report(
        aspect,
        isRequired(next) ? 'narrowed' : 'added',
        next,
        isRequired(next) ? 'added, required' : 'added',
      );
      return;
    }
    if (isRequired(base) !== isRequired(next)) scope.reportRequired(aspect, next, isRequired(next));
    const [oldStyle, newStyle] = [serializationOf(base), serializationOf(next)];
    const isRestyled = ['style', 'explode'].some((key) => !equal(base.at(key).value, next.at(key).value));
    if (isRestyled && oldStyle !== newStyle)
      scope.report('style', 'changed', next, transition('style', oldStyle, newStyle));
    const allowances = ['allowEmptyValue', 'allowReserved'];
    for (const key of allowances) {
      const [was, is] = [base.at(key).value === true, next.at(key).value === true];
      const applies = next.at('in').value === 'query';
      if (was !== is)
        scope.report(key, !applies ? 'edited' : is ? 'widened' : 'narrowed', next.at(key), transition(key, was, is));
    }
    this.compareSchemas([base.at('schema')], [next.at('schema')], scope);
    this.compareContent(base, next, scope);
    scope.reportRest(base, next, ['name', 'in', 'required', 'style', 'explode', 'schema', 'content', ...allowances]);
  }

  private compareContent(base: Cursor, next: Cursor, scope: Scope): void {
    const typesOf = (body: Cursor): Map<string, Cursor> =>
      keyed(
        body.at('content'),
        (type) => type.toLowerCase().replaceAll(' ', ''),
        () => body.label,
      );
    const offered = typesOf(next);
    eachPair(typesOf(base), offered, (before, exact, type) => {
      const ranges = scope.direction === 'request' ? [essenceOf(type).replace(/\/.*/, '/*'), '*/*'] : [];
      const after = exact ?? ranges.map((range) => offered.get(range)).find(Boolean);
      if (!before || !after) {
        scope.report(
          'mediaType',
          after ? 'added' : 'removed',
          (after ?? before) as Cursor,
          `${type} ${after ? 'added' : 'removed'}`,
        );
        return;
      }
      const schemas = ['schema', 'itemSchema'];
      for (const key of schemas) this.compareSchemas([before.at(key)], [after.at(key)], scope);
      scope.reportRest(before, after, schemas);
    });
  }

  private compareResponses(base: Cursor, next: Cursor, scope: Scope): void {
    const byStatus = (responses: Cursor): Map<string, Cursor> =>
      keyed(
        responses,
        (status) => status.toUpperCase(),
        (status) => `response ${status}`,
      );
    eachPair(byStatus(base), byStatus(next), (before, after, status) => {
      const isSuccess = /^[123]/.test(status);
      if (!after) scope.report('status', isSuccess ? 'removed' : 'narrowed', before as Cursor, 'removed');
      else if (!before) scope.report('status', isSuccess ? 'widened' : 'announced', after, 'added');
      else {
        const headersOf = (response: Cursor): Map<string, Cursor> =>
          keyed(
            response.at('headers'),
            (name) => name.toLowerCase(),
            (name) => `${response.label} header ${name}`,
          );
        eachPair(headersOf(before), headersOf(after), (old, header) =>
          this.compareCarrier('header', old, header, scope),
        );
        this.compareContent(before, after, scope);
        scope.reportRest(before, after, ['headers', 'content']);
      }
    });
  }

  private compareCallbacks(base: Cursor, next: Cursor, scope: Scope): void {
    // A callback may refer to itself.
    if (this.openCallbacks.has(base.value)) return;
    this.openCallbacks.add(base.value);
    for (const name of new Set([...base.keys, ...next.keys])) {
      const [olds, news] = [operationsIn(base.at(name).resolved()), operationsIn(next.at(name).resolved())];
      eachPair(olds, news, (before, after) => this.compare(before, after, scope));
    }
    this.openCallbacks.delete(base.value);
  }
}
