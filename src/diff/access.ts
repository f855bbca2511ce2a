// Where an operation is served, and who may call it.

import { withoutVariableNames } from '../openapi/operations/path-templates.js';
import { textsIn } from '../openapi/references/references.js';
import { asDict, child, fingerprint, keysOf, textOf } from '../value/value.js';
import { effectOf } from './classify.js';
import { Cursor } from './cursor.js';
import { urlOf } from './identity.js';
import { eachPair } from './pairing.js';
import type { Scope } from './scope.js';

/** Each value of a variable is a URL at which the API is served. */
function compareVariables(base: Cursor, next: Cursor, scope: Scope): void {
  for (const name of next.keys.filter((key) => base.at(key).exists)) {
    const [before, after] = [base.at(name).at('enum'), next.at(name).at('enum')];
    const kept = textsIn(after.value);
    const isNarrowed = after.exists && (!before.exists || textsIn(before.value).some((value) => !kept.includes(value)));
    if (isNarrowed) scope.report('server', 'removed', after, `{${name}} is now only ${kept.join(' or ')}`);
  }
}

/** `paths` are those of an operation whose URL has stayed while a prefix moved. */
export function compareServers(
  base: Cursor,
  next: Cursor,
  scope: Scope,
  paths: readonly [string, string] = ['', ''],
): void {
  const byUrl = (servers: Cursor, path: string): Map<string, Cursor> => {
    const list =
      servers.keys.length > 0 ? servers.members() : [new Cursor(servers.document, { url: '/' }, servers.path, '')];
    return new Map(
      list.map((server) => [
        urlOf(server) + withoutVariableNames(path),
        server.named(`server ${textOf(server.at('url').value)}`),
      ]),
    );
  };
  eachPair(byUrl(base, paths[0]), byUrl(next, paths[1]), (before, after) => {
    if (!before || !after) return scope.reportPresence('server', before, after);
    compareVariables(before.at('variables'), after.at('variables'), scope);
    scope.reportRest(before, after, ['url']);
  });
}

/** The credentials of each alternative. A scheme is known by what it sends, so that its name does not count. */
function alternativesOf(security: Cursor): string[][] {
  const schemes = security.root.at('components').at('securitySchemes');
  const credentialsOf = (requirement: Cursor): string[] =>
    requirement.keys.flatMap((name) => {
      const scheme = asDict(schemes.at(name).resolved().value);
      const flows = keysOf(asDict(scheme.flows))
        .toSorted()
        .map((flow) => ['authorizationUrl', 'tokenUrl'].map((url) => child(child(scheme.flows, flow), url) ?? flow));
      const sent = [scheme.type ?? name, scheme.in, scheme.name, scheme.scheme, scheme.openIdConnectUrl];
      const id = fingerprint([sent.map((part) => textOf(part).toLowerCase()), flows]);
      return [id, ...textsIn(requirement.at(name).value).map((scope) => id + scope)];
    });
  return security.keys.length > 0 ? security.members().map(credentialsOf) : [[]];
}

export function compareSecurity(base: Cursor, next: Cursor, scope: Scope): void {
  const admits = (wide: string[][], narrow: string[][]): boolean =>
    narrow.every((held) => wide.some((needed) => needed.every((credential) => held.includes(credential))));
  const [before, after] = [alternativesOf(base), alternativesOf(next)];
  const effect = effectOf(admits(after, before), admits(before, after));
  const describe = (security: Cursor): string =>
    security
      .members()
      .map(
        (requirement) =>
          requirement.keys.map((name) => [name, ...textsIn(requirement.at(name).value)].join(' ')).join(' and ') ||
          'none',
      )
      .join(' or ') || 'none';
  const [from, to] = [describe(base), describe(next)];
  if (effect)
    scope.report(
      'security',
      effect,
      next.named('security'),
      from === to ? `${to} is defined differently` : `${from} → ${to}`,
    );
}
