import { isNumber, textOf, type Value } from '../value/value.js';

const WIDTH = 60;

function spelled(value: Value | undefined): string {
  if (value === undefined) return 'none';
  return isNumber(value) ? textOf(value) : JSON.stringify(value);
}

const excerpt = (text: string, from: number): string =>
  (from > 0 ? '…' : '') + text.slice(from, from + WIDTH) + (text.length > from + WIDTH ? '…' : '');

export const brief = (value: Value | undefined): string => excerpt(spelled(value), 0);

/** Of long values, it shows the part where they begin to differ. */
export function transition(key: string, before: Value | undefined, after: Value | undefined): string {
  const [old, current] = [spelled(before), spelled(after)];
  let same = 0;
  while (same < old.length && old[same] === current[same]) same++;
  const from = same > WIDTH * 0.75 ? same - WIDTH / 3 : 0;
  return `${key} ${excerpt(old, from)} → ${excerpt(current, from)}`;
}

/** `undefined` stands for no limit. */
export const listed = (texts: readonly string[] | undefined): string => (texts ? texts.join(', ') || 'none' : 'any');

export const fromTo = (before: readonly string[] | undefined, after: readonly string[] | undefined): string =>
  `${listed(before)} → ${listed(after)}`;

export const losesAndGains = (lost: readonly string[], gained: readonly string[]): string =>
  [lost.length > 0 && `loses ${listed(lost)}`, gained.length > 0 && `gains ${listed(gained)}`]
    .filter(Boolean)
    .join(' and ');
