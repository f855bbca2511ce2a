// Edits the `ignore` of a config. Its comments and layout stay.

import { asOasError, OasError } from '../error.js';
import type { Layout } from '../syntax/parsed.js';
import { readSource, type Source } from '../syntax/source.js';
import { mapList, set, withItems } from '../value/edit.js';
import { asDict, child, type Dict, equal, isList, type List } from '../value/value.js';

function entriesIn({ value }: Source): List {
  const written = child(value, 'ignore') ?? [];
  return isList(written) ? written : [written];
}

const hasCommentAbove = ({ locate, lineAt }: Source): boolean =>
  /^\s*#/.test(lineAt(locate(['ignore']).line - 1) ?? '');

/** People write configs in many ways, and none may be replaced by a text that means something else. */
async function rewritten(source: Source, edited: Dict, layout?: Layout): Promise<Source & { readonly text: string }> {
  const text = source.rewrite(edited, layout);
  const result = await readSource(text, source.name).catch(asOasError);
  if (result instanceof OasError || !equal(result.value, edited))
    throw new OasError(
      `cannot edit "ignore" in ${source.name}, so nothing was written. Save it with LF or CRLF line ends.`,
    );
  return { ...result, text };
}

/** The config's text without the entries at some indexes, and with new ones, each on one line. */
export async function editIgnore(source: Source, removed: readonly number[], added: readonly Dict[]): Promise<string> {
  const written = entriesIn(source);
  // In JSON only a line before the last ends in a comma, which it needs when a merge keeps the lines of both sides.
  const at = source.syntax === 'json' ? 0 : written.length;
  const longer = set(asDict(source.value), 'ignore', withItems(written, written.toSpliced(at, 0, ...added)));
  const extended = await rewritten(source, longer, { oneLine: new Set(added) });
  if (removed.length === 0) return extended.text;

  // In a single edit, a new entry would take over the layout and the comments of a removed one.
  const shifted = new Set(removed.map((index) => (index < at ? index : index + added.length)));
  const kept = mapList(entriesIn(extended), (entry, index) => (shifted.has(index) ? undefined : entry));
  const shorter = set(
    asDict(extended.value),
    'ignore',
    kept.length > 0 || hasCommentAbove(extended) ? kept : undefined,
  );
  return (await rewritten(extended, shorter)).text;
}
