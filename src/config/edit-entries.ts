// Edits a list of accepted entries. The file's comments and layout stay.

import { asOasError, OasError } from '../error.js';
import type { Layout } from '../syntax/parsed.js';
import { readSource, type Source } from '../syntax/source.js';
import { mapList, set, withItems } from '../value/edit.js';
import { asDict, child, type Dict, equal, isList, type List } from '../value/value.js';
import type { EntryList } from './accepted-file.js';

function writtenIn({ value }: Source, key: string): List {
  const written = child(value, key) ?? [];
  return isList(written) ? written : [written];
}

const hasCommentAbove = ({ locate, lineAt }: Source, key: string): boolean =>
  /^\s*#/.test(lineAt(locate([key]).line - 1) ?? '');

/** People write configs in many ways, and none may be replaced by a text that means something else. */
async function rewritten(source: Source, edited: Dict, layout?: Layout): Promise<Source & { readonly text: string }> {
  const text = source.rewrite(edited, layout);
  const result = await readSource(text, source.name).catch(asOasError);
  if (result instanceof OasError || !equal(result.value, edited))
    throw new OasError(
      `cannot edit the entries in ${source.name}, so nothing was written. Save it with LF or CRLF line ends.`,
    );
  return { ...result, text };
}

/** The file's text without the entries at some indexes, with new ones, each on one line, and with a reason at others. */
export async function editEntries(
  { source, key }: EntryList,
  removed: readonly number[],
  added: readonly Dict[],
  reasons: ReadonlyMap<number, string>,
): Promise<string> {
  const written = mapList(writtenIn(source, key), (entry, index) =>
    reasons.has(index) ? set(asDict(entry), 'reason', reasons.get(index)) : entry,
  );
  // In JSON only a line before the last ends in a comma, which it needs when a merge keeps the lines of both sides.
  const at = source.syntax === 'json' ? 0 : written.length;
  const longer = set(asDict(source.value), key, withItems(written, written.toSpliced(at, 0, ...added)));
  const extended = await rewritten(source, longer, { oneLine: new Set(added) });
  if (removed.length === 0) return extended.text;

  // In a single edit, a new entry would take over the layout and the comments of a removed one.
  const shifted = new Set(removed.map((index) => (index < at ? index : index + added.length)));
  const kept = mapList(writtenIn(extended, key), (entry, index) => (shifted.has(index) ? undefined : entry));
  const shorter = set(
    asDict(extended.value),
    key,
    kept.length > 0 || key === 'changes' || hasCommentAbove(extended, key) ? kept : undefined,
  );
  return (await rewritten(extended, shorter)).text;
}
