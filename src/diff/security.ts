// Who may call an operation.

import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { asDict, child, equal, fingerprint, keysOf, textOf, type Value } from '../value/value.js';
import { type Effect, effectOf } from './classify.js';
import type { Cursor } from './cursor.js';
import type { Scope } from './scope.js';
import { subjectOf } from './subject.js';

/** One way to get in under a scheme: its kind, then all that a client must know. */
type Login = readonly string[];

/** One scheme of a requirement. */
type Demand = { readonly scheme: string; readonly scopes: readonly string[]; readonly logins: readonly Login[] };

const SCHEME_KEYS = new Map([
  ['apiKey', ['in', 'name']],
  ['http', ['scheme']],
  ['openIdConnect', ['openIdConnectUrl']],
  ['mutualTLS', []],
]);
const LOGIN_KEYS = [...SCHEME_KEYS.values()].flat();

/** A flow may list other URLs, which no client of it calls. */
const FLOW_URLS = new Map([
  ['implicit', ['authorizationUrl']],
  ['password', ['tokenUrl']],
  ['clientCredentials', ['tokenUrl']],
  ['deviceAuthorization', ['deviceAuthorizationUrl', 'tokenUrl']],
]);

const schemeNamed = ({ root }: Cursor, name: string): Cursor =>
  root.at('components').at('securitySchemes').at(name).resolved().named(subjectOf('scheme', name));

function loginsOf({ value, subject }: Cursor): Login[] {
  const { type = subject.name, flows } = asDict(value);
  const textsAt = (parent: Value | undefined, keys: readonly string[]): string[] =>
    keys.map((key) => textOf(child(parent, key))).filter(Boolean);
  const flowNames = keysOf(asDict(flows)).filter((key) => !key.startsWith('x-'));
  if (type !== 'oauth2' || flowNames.length === 0)
    return [[textOf(type), ...textsAt(value, SCHEME_KEYS.get(textOf(type)) ?? LOGIN_KEYS)]];
  return flowNames.map((flow) => [
    flow,
    ...textsAt(child(flows, flow), FLOW_URLS.get(flow) ?? ['authorizationUrl', 'tokenUrl']),
  ]);
}

/** HTTP ignores the letter case of a header's name and of an authentication scheme, but not that of a URL or a cookie. */
function idOf(login: Login): string {
  const isCaseBlind = login[0] === 'http' || login[1] === 'header';
  return isCaseBlind ? fingerprint(login).toLowerCase() : fingerprint(login);
}

const requirementsIn = (security: Cursor): Demand[][] =>
  security.members().map((requirement) =>
    requirement.keys.map((scheme) => ({
      scheme,
      scopes: textsIn(requirement.at(scheme).value),
      logins: loginsOf(schemeNamed(security, scheme)),
    })),
  );

/** Each set of credentials that meets a requirement. A scheme is known by what it sends, so that its name does not count. */
const credentialsFor = (demands: readonly Demand[]): string[][] =>
  demands.reduce<string[][]>(
    (sets, { logins, scopes }) =>
      sets.flatMap((held) => logins.map(idOf).map((id) => [...held, id, ...scopes.map((scope) => id + scope)])),
    [[]],
  );

function effectBetween(base: readonly Demand[][], next: readonly Demand[][]): Effect | undefined {
  const admits = (wide: string[][], narrow: string[][]): boolean =>
    narrow.every((held) => wide.some((needed) => needed.every((credential) => held.includes(credential))));
  const credentialsIn = (requirements: readonly Demand[][]): string[][] =>
    requirements.length > 0 ? requirements.flatMap(credentialsFor) : [[]];
  const [before, after] = [credentialsIn(base), credentialsIn(next)];
  return effectOf(admits(after, before), admits(before, after));
}

/** Reports a change in the ways to get in under a scheme, and tells whether there is one. */
function compareLogins(base: Cursor, next: Cursor, scheme: string, scope: Scope): boolean {
  const at = schemeNamed(next, scheme);
  const [before, after] = [loginsOf(schemeNamed(base, scheme)), loginsOf(at)];
  const effect = effectBetween([[{ scheme, scopes: [], logins: before }]], [[{ scheme, scopes: [], logins: after }]]);
  if (effect) scope.report({ aspect: 'security', effect, at, before, after });
  return effect !== undefined;
}

/** Compares two definitions of one scheme, whether or not an operation uses it. */
export function compareSchemes(base: Cursor, next: Cursor, scope: Scope): void {
  const isReported = compareLogins(base, next, String(next.path.at(-1)), scope);
  scope.reportRest(base, next, isReported ? ['type', 'flows', ...LOGIN_KEYS] : []);
}

export function compareSecurity(base: Cursor, next: Cursor, scope: Scope): void {
  const [before, after] = [requirementsIn(base), requirementsIn(next)];
  const effect = effectBetween(before, after);
  if (!effect) return;
  if (!equal(base.value, next.value)) {
    scope.report({ aspect: 'security', effect, at: next.named(subjectOf('security')), before, after });
    return;
  }
  // A scheme is widened only by a new flow, and the receiver of a webhook gets the same token from any.
  if (effect === 'widened' && scope.direction === 'response') return;
  // The edit is to a scheme, and it is one edit whatever scopes each operation asks for.
  const schemes = new Set(after.flat().map(({ scheme }) => scheme));
  for (const scheme of schemes) compareLogins(base, next, scheme, scope);
}
