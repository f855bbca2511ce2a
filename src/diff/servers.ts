// Where an operation is served.

import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { withoutVariableNames } from '../openapi/operations/path-templates.js';
import { textOf } from '../value/value.js';
import { Cursor } from './cursor.js';
import { urlOf } from './identity.js';
import { eachPair } from './pairing.js';
import type { Scope } from './scope.js';
import { subjectOf } from './subject.js';

/** Each value of a variable is a URL at which the API is served. */
function compareVariables(base: Cursor, next: Cursor, scope: Scope): void {
  for (const name of next.keys.filter((key) => base.at(key).exists)) {
    const [before, after] = [base.at(name).at('enum'), next.at(name).at('enum')];
    const [olds, kept] = [before.exists ? textsIn(before.value) : undefined, textsIn(after.value)];
    const isNarrowed = after.exists && !olds?.every((value) => kept.includes(value));
    if (isNarrowed)
      scope.report({ aspect: 'server', effect: 'removed', at: after, keyword: name, before: olds, after: kept });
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
      servers.keys.length > 0
        ? servers.members()
        : [new Cursor(servers.document, { url: '/' }, servers.path, servers.subject)];
    return new Map(
      list.map((server) => [
        urlOf(server) + withoutVariableNames(path),
        server.named(subjectOf('server', textOf(server.at('url').value))),
      ]),
    );
  };
  eachPair(byUrl(base, paths[0]), byUrl(next, paths[1]), (before, after) => {
    if (!before || !after) return scope.reportPresence('server', before, after);
    compareVariables(before.at('variables'), after.at('variables'), scope);
    scope.reportRest(before, after, ['url']);
  });
}
