import type { Source } from '../syntax/source.js';
import { set, withItems } from '../value/edit.js';
import { asDict, type Dict, isList } from '../value/value.js';

/** The config's text with more entries under `ignore`. Its comments and layout stay. */
export function withIgnoreEntries({ value, rewrite }: Source, entries: readonly Dict[]): string {
  const config = asDict(value);
  const written = config.ignore ?? [];
  return rewrite(
    set(config, 'ignore', isList(written) ? withItems(written, [...written, ...entries]) : [written, ...entries]),
  );
}
