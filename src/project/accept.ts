import { withIgnoreEntries } from '../config/add-accepted.js';
import type { ConfigReader } from '../config/config.js';
import { writeFiles } from '../io/write-files.js';
import { count } from '../text/wording.js';
import type { Dict } from '../value/value.js';
import { type Comparison, isBreaking } from './comparison.js';

const entriesFor = ({ items, output }: Comparison): Dict[] =>
  items.filter(isBreaking).map(({ id, message, operations, fingerprint }) => ({
    id,
    change: message,
    output,
    ...(operations.length > 0 && { operation: operations.length === 1 ? (operations[0] as string) : operations }),
    fingerprint,
  }));

/** Records the breaking changes in the config, and returns a note that says so. Without any, it does nothing. */
export function accept(comparisons: readonly Comparison[], { file, source }: ConfigReader): string | undefined {
  const entries = comparisons.flatMap(entriesFor);
  if (entries.length === 0) return undefined;
  writeFiles([{ file, text: withIgnoreEntries(source, entries) }]);
  return `recorded ${count(entries.length, 'breaking change')} under "ignore" in ${source.name}.`;
}
