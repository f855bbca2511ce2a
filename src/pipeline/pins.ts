import { OasError } from '../error.js';

interface NameRule {
  isName(text: string): boolean;
  /** To follow "a new name" in a sentence. */
  readonly description: string;
}

/** The new names that an option's `Old=New` values give, by the old ones. */
export function parsePins(
  pairs: readonly string[],
  flag: string,
  { isName, description }: NameRule,
): Map<string, string> {
  const pins = new Map<string, string>();
  for (const pair of pairs) {
    const [, old = '', name = ''] = /^(.+)=([^=]*)$/s.exec(pair) ?? [];
    if (!isName(name)) throw new OasError(`${flag} "${pair}" is not Old=New, with a new name ${description}.`);
    if ((pins.get(old) ?? name) !== name) throw new OasError(`${old} is pinned to two names. Keep one.`);
    pins.set(old, name);
  }
  return pins;
}
