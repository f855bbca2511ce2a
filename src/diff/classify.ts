export type Level = 'breaking' | 'warning' | 'info';

/** Who sends the value. `request` is the client, also in the answer to a webhook. `none` is not on the wire. */
export type Direction = 'request' | 'response' | 'both' | 'none';

/** The one principle: a request that accepts less, or a response that may return more or promises less, breaks. */
const LEVELS = {
  narrowed: { request: 'breaking', response: 'info' },
  widened: { request: 'info', response: 'breaking' },
  /** Neither a part of the old values nor all of them. */
  changed: { request: 'breaking', response: 'breaking' },
  removed: { request: 'breaking', response: 'breaking' },
  /** A property of an open object: a server now ignores it, but a client misses it. */
  dropped: { request: 'warning', response: 'breaking' },
  added: { request: 'info', response: 'info' },
  /** The same on the wire, but not in a generated client. */
  renamed: { request: 'warning', response: 'warning' },
  /** An error that a client did not know of, though it should expect any. */
  announced: { request: 'info', response: 'warning' },
  edited: { request: 'info', response: 'info' },
} as const satisfies Record<string, Record<'request' | 'response', Level>>;

export type Effect = keyof typeof LEVELS;

export function effectOf(admitsOld: boolean, admitsOnlyOld: boolean): Effect | undefined {
  if (admitsOld) return admitsOnlyOld ? undefined : 'widened';
  return admitsOnlyOld ? 'narrowed' : 'changed';
}

const LEVELS_WORST_FIRST: readonly Level[] = ['breaking', 'warning', 'info'];
export const rankOf = (level: Level): number => LEVELS_WORST_FIRST.indexOf(level);

export function levelOf(effect: Effect, direction: Direction): Level {
  if (direction === 'none') return 'info';
  const { request, response } = LEVELS[effect];
  if (direction === 'both') return rankOf(request) < rankOf(response) ? request : response;
  return LEVELS[effect][direction];
}

export function opposite(direction: Direction): Direction {
  return direction === 'request' ? 'response' : direction === 'response' ? 'request' : direction;
}
