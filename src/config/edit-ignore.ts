// Edits the `ignore` of a config. Its comments and layout stay.

import { readSource, type Source } from '../syntax/source.js';
import { mapList, set, withItems } from '../value/edit.js';
import { asDict, child, type Dict, isList, type List } from '../value/value.js';

function entriesIn({ value }: Source): List {
  const written = child(value, 'ignore') ?? [];
  return isList(written) ? written : [written];
}

const hasCommentAbove = ({ locate, lineAt }: Source): boolean =>
  /^\s*#/.test(lineAt(locate(['ignore']).line - 1) ?? '');

/** The config's text without the entries at some indexes, and with new ones, each on one line. */
export async function editIgnore(source: Source, removed: readonly number[], added: readonly Dict[]): Promise<string> {
  const written = entriesIn(source);
  // In JSON only a line before the last ends in a comma, which it needs when a merge keeps the lines of both sides.
  const at = source.syntax === 'json' ? 0 : written.length;
  const longer = set(asDict(source.value), 'ignore', withItems(written, written.toSpliced(at, 0, ...added)));
  const text = source.rewrite(longer, { oneLine: new Set(added) });
  if (removed.length === 0) return text;

  // In a single edit, a new entry would take over the layout and the comments of a removed one.
  const edited = await readSource(text, source.name);
  const shifted = new Set(removed.map((index) => (index < at ? index : index + added.length)));
  const kept = mapList(entriesIn(edited), (entry, index) => (shifted.has(index) ? undefined : entry));
  return edited.rewrite(
    set(asDict(edited.value), 'ignore', kept.length > 0 || hasCommentAbove(edited) ? kept : undefined),
  );
}
