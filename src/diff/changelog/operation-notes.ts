// The notes on operations that came, went or moved.

import { groupBy } from '../../value/group-by.js';
import type { Level } from '../classify.js';
import type { Listed } from './catalogue.js';
import { commonResourceOf, type MoveNote, type Note, type PresenceNote } from './note.js';
import type { Release, VisibleChange } from './release.js';

interface Move {
  readonly level: Level;
  readonly before: Listed;
  readonly after: Listed;
}

/** What stands before the segments in which both paths end. */
function prefixesOf({ before, after }: Move): [from: string, to: string] {
  const [olds, news] = [before.path.split('/'), after.path.split('/')];
  const withoutNames = (segment = ''): string => (segment.startsWith('{') ? '{}' : segment);
  while (olds.length > 1 && news.length > 1 && withoutNames(olds.at(-1)) === withoutNames(news.at(-1))) {
    olds.pop();
    news.pop();
  }
  return [olds.join('/'), news.join('/')];
}

const isBelow = ({ path }: Listed, prefix: string): boolean => `${path}/`.startsWith(`${prefix}/`);

function moveNotes(moves: readonly Move[], release: Release): MoveNote[] {
  const noteOn = (alike: readonly Move[], from: string, to: string): MoveNote => ({
    kind: 'move',
    level: (alike[0] as Move).level,
    heading: 'Changed',
    resource: commonResourceOf(alike.map(({ after }) => after)),
    from,
    to,
    isPrefix: alike.length > 1,
  });
  const moved = new Set(moves.map(({ after }) => after));
  const unmoved = release.kept.filter((operation) => !moved.has(operation));
  const byPrefixes = groupBy(moves, (move) =>
    move.before.method === move.after.method ? JSON.stringify(prefixesOf(move)) : move,
  );
  return [...byPrefixes.values()].flatMap((alike) => {
    const [from, to] = prefixesOf(alike[0] as Move);
    // A client that rewrites the prefix must not miss an operation that stayed.
    return alike.length > 1 && !unmoved.some((operation) => isBelow(operation, from))
      ? [noteOn(alike, from, to)]
      : alike.map((move) => noteOn([move], move.before.label, move.after.label));
  });
}

/** A path whose operations stand in another file, which is not read. */
const unread = (path: string): Listed => ({
  label: path,
  method: '',
  path,
  isWebhook: false,
  resource: path,
  summary: '',
  messages: [],
});

function presenceNotes(changes: readonly VisibleChange[], release: Release): PresenceNote[] {
  const keptResources = new Set(
    release.kept.flatMap((operation) => [operation.resource, release.formerOf(operation)?.resource]),
  );
  const byKind = groupBy(changes, ({ id, level }) => `${id} ${level}`);
  return [...byKind.values()].flatMap((alike) => {
    const { level, releaseNote } = alike[0] as VisibleChange;
    const { heading } = releaseNote;
    const other = heading === 'Added' ? release.base : release.next;
    const known = new Set([...keptResources, ...Array.from(other.operations.values(), ({ resource }) => resource)]);
    const labels = alike.flatMap((change) => change.releaseNote.operations);
    const listed = release.operationsLabelled(labels);
    const operations = [...listed, ...labels.filter((label) => !listed.some((one) => one.label === label)).map(unread)];
    return Array.from(
      groupBy(operations, ({ resource }) => resource),
      ([resource, operations]): PresenceNote => ({
        kind: 'presence',
        level,
        heading,
        resource,
        operations,
        isWholeResource: !known.has(resource),
      }),
    );
  });
}

export function operationNotes(changes: readonly VisibleChange[], release: Release): Note[] {
  const moves = changes.flatMap(({ level, outline }) => {
    const { at, successor } = outline().meaning;
    const before = release.base.operations.get(at.subject.name);
    const after = successor && release.next.operations.get(successor.name);
    return before && after ? [{ level, before, after }] : [];
  });
  const lone = changes.filter(({ outline }) => !outline().meaning.successor);
  return [...moveNotes(moves, release), ...presenceNotes(lone, release)];
}
