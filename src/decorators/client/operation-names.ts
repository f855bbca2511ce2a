import { isMachineMade } from '../../api-platform/authorship.js';
import { bodiesOf } from '../../api-platform/bodies.js';
import { memberOf } from '../../api-platform/envelopes.js';
import { bundleOperationName, loginsIn } from '../../api-platform/login.js';
import type { Document } from '../../openapi/document.js';
import { keyOf, labelOf, type Operation, operationsOf, tagsOf } from '../../openapi/operations/operations.js';
import { variablesIn } from '../../openapi/operations/path-templates.js';
import type { Renaming } from '../../openapi/operations/rename-operations.js';
import { compareTexts, pascalCase } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { textOf } from '../../value/value.js';
import { isVariable, nameOf } from '../rename-operations/names.js';
import { callbackIdsIn } from '../rename-operations/plan.js';
import { type Names, sortedByRanks } from './names.js';
import { isNoise, isVersion, segmentsOf, splitPath } from './paths.js';
import { type ResourceRoute, routeOf } from './routes.js';
import { isPlural, joined, withoutWordsOf } from './words.js';

export const LONGEST_NAME = 45;

const RESERVED_WORD =
  /^(delete|export|import|new|default|switch|return|continue|class|function|public|private|package)$/;
/** The name of a Symfony route spells out its path or its method: `api_book_publish`, `get-v2-books`. */
const ROUTE_NAME = /^_?api[_.-]|(^|[_.-]|^(get|post|put|patch|delete))v\d|[_.-](id|get|post|put|patch|delete)$|[/{ ]/;

export interface NamedOperation extends Renaming, ResourceRoute {
  /** What the types of its bodies are named after, the best first. */
  readonly stems: readonly string[];
  /** The plainer its route, the lower. */
  readonly rank: number;
}

function isHandWritten(operation: Operation): boolean {
  const id = textOf(operation.node.operationId);
  return (
    id !== '' &&
    !isMachineMade(operation) &&
    !bundleOperationName(id) &&
    !ROUTE_NAME.test(id) &&
    !RESERVED_WORD.test(id)
  );
}

/** `owners` are the paths that have items below them. */
function isListing(document: Document, operation: Operation, owners: ReadonlySet<string>): boolean {
  if (operation.method !== 'get') return false;
  const id = textOf(operation.node.operationId);
  if (isMachineMade(operation) && !id.includes('_subresource')) return /collection$/i.test(id);
  const last = segmentsOf(operation.path).at(-1) ?? '';
  if (!isVariable(last) && (isPlural(last) || owners.has(operation.path))) return true;
  const schema = bodiesOf(document, operation).find(({ isRequest }) => !isRequest)?.offers[0]?.schema;
  return schema !== undefined && memberOf(document, schema) !== undefined;
}

interface Routed extends ResourceRoute {
  readonly operation: Operation;
  /** The segments that its plain name leaves out. */
  readonly prefixes: readonly string[];
}

function nameWith({ operation, verb, isAction }: Routed, nouns: readonly string[]): string {
  const needsNoun = nouns.length === 0 && (!isAction || RESERVED_WORD.test(verb));
  return verb + withoutWordsOf(joined(...(needsNoun ? [tagsOf(operation)[0] ?? 'Root'] : nouns)), isAction ? verb : '');
}

function plainNameOf(route: Routed): string {
  const name = route.operation.section === 'paths' ? nameWith(route, route.nouns) : nameOf(route.operation);
  return name.length > LONGEST_NAME && route.nouns.length > 2 ? nameWith(route, route.nouns.slice(-2)) : name;
}

/** For a route whose plain name is taken. Each says something that the plain one leaves out. */
function longerNamesOf(route: Routed, rivals: readonly Routed[]): string[] {
  const { operation, verb, nouns, prefixes } = route;
  const plain = plainNameOf(route);
  const [owner, last] = [joined(...nouns.slice(0, -1)), nouns.at(-1) ?? ''];
  const own = withoutWordsOf(last, owner);
  const variables = variablesIn(operation.path)
    .filter((name) => !name.includes('_format'))
    .map(pascalCase);
  const ownPrefixes = ({ prefixes }: Routed): string[] => prefixes.filter((segment) => !isNoise(segment));
  const versions = ({ operation: { path } }: Routed): string[] => segmentsOf(path).filter(isVersion);
  const differsIn = (aspect: (one: Routed) => unknown): boolean =>
    rivals.some((rival) => String(aspect(rival)) !== String(aspect(route)));
  const [prefixed, versioned] = [ownPrefixes, versions].map((partsOf) =>
    nameWith(route, [...partsOf(route), ...nouns]),
  );
  const viaMethod = `${plain}Via${pascalCase(operation.method)}`;
  return [
    differsIn(ownPrefixes) && prefixed,
    differsIn(versions) && versioned,
    owner && own && own !== last && `${verb}${own}Of${owner}`,
    nameWith(route, nouns),
    differsIn((one) => one.operation.method) && !differsIn((one) => one.operation.path) && viaMethod,
    variables.length > 0 && `${plain}By${variables.at(-1)}`,
    variables.length > 0 && `${plain}By${variables.join('And')}`,
    verb + nouns.join(''),
    // An audience may not see the rival, and must still be able to come by the same name.
    prefixed,
    viaMethod,
    versioned,
    nameWith(route, [...prefixes, ...nouns]),
  ].filter((name): name is string => Boolean(name));
}

const METHOD_ORDER = ['get', 'post', 'put', 'patch', 'delete'];

const plainnessOf = ({ path, method }: Operation): number[] => [
  segmentsOf(path).filter((segment) => !isVariable(segment) && !isNoise(segment)).length,
  variablesIn(path).length,
  METHOD_ORDER.includes(method) ? METHOD_ORDER.indexOf(method) : METHOD_ORDER.length,
];

interface Routing {
  readonly routePrefix: readonly string[];
  /** Whether a word that no list has may be taken for a verb. */
  readonly findsCommands: boolean;
}

/** The plainest route comes first, so that the document's order never decides who gets a name. */
function routesIn(document: Document, { routePrefix, findsCommands }: Routing): Routed[] {
  const byKey = operationsOf(document).toSorted((a, b) => compareTexts(keyOf(a), keyOf(b)));
  const owners = new Set(byKey.flatMap(({ path }) => /^(.*)\/\{[^/]+\}$/.exec(path)?.[1] ?? []));
  return sortedByRanks(byKey, plainnessOf).map((operation) => {
    const { prefixes, segments } = splitPath(operation.path, routePrefix);
    return {
      ...routeOf(operation, segments, isListing(document, operation, owners), findsCommands),
      operation,
      prefixes,
    };
  });
}

/** By the key of each operation. A hand-written id stays, and no other operation can take it. */
export function nameOperations(document: Document, routing: Routing, names: Names): Map<string, NamedOperation> {
  for (const id of callbackIdsIn(document)) names.reserve(id);
  const logins = loginsIn(document);
  const claims = routesIn(document, routing).map((route, rank) => {
    const { operation, isAction } = route;
    const id = textOf(operation.node.operationId);
    const isLogin = logins.length === 1 && logins[0] === operation && !isAction && !isPlural(operation.path);
    const own = isHandWritten(operation) ? id : (bundleOperationName(id) ?? (isLogin ? 'login' : undefined));
    return { route, rank, id, own, plain: plainNameOf(route) };
  });
  const rivals = groupBy(claims, ({ plain }) => plain);
  return new Map(
    sortedByRanks(claims, ({ id, own }) => [Number(own !== id), Number(own === undefined)]).map(
      ({ route, rank, id, own, plain }) => {
        const key = keyOf(route.operation);
        const longer = longerNamesOf(route, rivals.get(plain)?.map((rival) => rival.route) ?? []);
        const aliases = [labelOf(route.operation), ...(id ? [id] : [])];
        const name = names.give({ keys: [key], aliases, candidates: [own ?? plain, plain, ...longer] });
        // A route may be named `cancel` alone, which says too little for a type.
        const isVague = name === route.verb && name === id;
        return [key, { ...route, name, rank, stems: (isVague ? [plain, name] : [name]).map(pascalCase) }];
      },
    ),
  );
}
