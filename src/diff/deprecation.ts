import { child, textOf } from '../value/value.js';
import type { Cursor } from './cursor.js';

export interface Deprecation {
  /** The `x-sunset` date, as it is written. */
  readonly sunset?: string;
}

/** What the objects that describe one thing say of its deprecation, if they deprecate it. */
export function deprecationIn(parts: readonly Cursor[]): Deprecation | undefined {
  if (!parts.some(({ value }) => child(value, 'deprecated') === true)) return undefined;
  const sunset = parts.map(({ value }) => child(value, 'x-sunset')).find((date) => date !== undefined);
  return sunset === undefined ? {} : { sunset: textOf(sunset) || JSON.stringify(sunset) };
}

/** The forms of RFC 3339 and of the Sunset header. `Date.parse` alone would read "v2" as a day in 2001. */
const DATE = /^(\d{4}-\d\d-\d\d|\w{3}, \d\d \w{3} \d{4} )/;

/** A sunset that is no date has not come. */
export const isDue = ({ sunset }: Deprecation, now: Date): boolean =>
  sunset === undefined || (DATE.test(sunset) && Date.parse(sunset) <= now.getTime());
