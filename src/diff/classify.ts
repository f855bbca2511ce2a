import { kebab } from '../text/wording.js';

export type Level = 'breaking' | 'warning' | 'info';

/**
 * Who sends the value. `request` is the client, also in the answer to a webhook. `none` is not on the wire, and a
 * `probe` only asks whether anything differs.
 */
export type Direction = 'request' | 'response' | 'both' | 'none' | 'probe';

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
  /** It may or may not break: the document does not tell. */
  undecided: { request: 'warning', response: 'warning' },
  edited: { request: 'info', response: 'info' },
} as const satisfies Record<string, Record<'request' | 'response', Level>>;

export type Effect = keyof typeof LEVELS;

export function effectOf(admitsOld: boolean, admitsOnlyOld: boolean): Effect | undefined {
  if (admitsOld) return admitsOnlyOld ? undefined : 'widened';
  return admitsOnlyOld ? 'narrowed' : 'changed';
}

export const LEVELS_WORST_FIRST: readonly Level[] = ['breaking', 'warning', 'info'];
export const rankOf = (level: Level): number => LEVELS_WORST_FIRST.indexOf(level);

/** These seldom break a client in practice. API Platform flips the first between versions, with no change on the server. */
const AT_MOST_A_WARNING = ['allow-empty-value-narrowed', 'property-default-changed'];

export function levelOf(aspect: string, effect: Effect, direction: Direction): Level {
  if (direction === 'none' || direction === 'probe') return 'info';
  const { request, response } = LEVELS[effect];
  const worse = rankOf(request) < rankOf(response) ? request : response;
  const level = { request, response, both: worse }[direction];
  return level === 'breaking' && AT_MOST_A_WARNING.includes(idOf(aspect, effect)) ? 'warning' : level;
}

export function opposite(direction: Direction): Direction {
  return direction === 'request' ? 'response' : direction === 'response' ? 'request' : direction;
}

export const idOf = (aspect: string, effect: Effect): string => `${kebab(aspect)}-${effect}`;

/** `property` for `property-added`. */
export const aspectIn = (id: string): string => id.replace(/-[a-z]+$/, '');
