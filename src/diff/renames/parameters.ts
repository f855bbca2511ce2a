// Which parameters of an operation have a new name.

import { textOf } from '../../value/value.js';
import type { Cursor } from '../cursor.js';
import { PRESENT } from '../difference.js';
import type { Scope } from '../scope.js';
import { type Named, renamesAmong } from './fields.js';

/** By their ids. */
type Parameters = ReadonlyMap<string, Cursor>;

/** The name of a path's variable is not on the wire. */
const LOCATIONS = ['query', 'header', 'cookie'];

const namedIn = (parameters: Parameters, location: string): Named[] =>
  [...parameters]
    .filter(([, { subject }]) => subject.within === location)
    .map(([id, at]) => ({
      id,
      name: at.subject.name,
      schemas: [at.at('schema')],
      description: textOf(at.at('description').value),
    }));

/** Reports the parameters that seem to be renamed, and gives the old ones as if they had their new names already. */
export function underNewNames(olds: Parameters, news: Parameters, scope: Scope): Parameters {
  const renamed = new Map(olds);
  const guesses = LOCATIONS.flatMap((location) => renamesAmong(namedIn(olds, location), namedIn(news, location)));
  for (const { before, after, isCertain } of guesses) {
    const [at, { subject }] = [olds.get(before.id), news.get(after.id)] as [Cursor, Cursor];
    const successor = { name: after.name, isCertain };
    scope.report({ aspect: 'parameter', effect: 'removed', at, before: PRESENT, successor });
    renamed.delete(before.id);
    renamed.set(after.id, at.named(subject));
  }
  return renamed;
}
