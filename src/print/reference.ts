// What the portal and the Markdown reference share. Both are made to be sent.

import type { Document } from '../openapi/document.js';
import { INTERNAL_KEY, isSet, marksWritten } from '../openapi/marks/marks.js';
import { partAt } from '../openapi/part-names.js';
import { someOf } from '../text/wording.js';
import { withExtensionsUnderstood } from './extensions.js';
import type { Printed } from './printed.js';
import { readable } from './readable.js';

/** Neither form shows the mark, so nobody who looks the file over would notice. */
function internalRemarks(document: Document): string[] {
  const marks = marksWritten(document, INTERNAL_KEY).filter(isSet);
  const parts = [...new Set(marks.map(({ path }) => partAt(document, path)))];
  const remark = `shows what is marked ${INTERNAL_KEY}, without that mark: ${someOf(parts, 3)}. To leave that out, add \`hide\`.`;
  return parts.length > 0 ? [remark] : [];
}

export async function printReference(
  given: Document,
  exported: Document,
  isRestricted: boolean,
  print: (document: Document) => Printed | Promise<Printed>,
): Promise<Printed> {
  const understood = withExtensionsUnderstood(readable(given), exported);
  const { text, notes, warnings } = await print(understood.document);
  // A reference of the whole API may well be meant for the staff.
  const [internalWarnings, internalNotes] = isRestricted ? [internalRemarks(given), []] : [[], internalRemarks(given)];
  return {
    text,
    notes: [...internalNotes, ...understood.notes, ...notes],
    warnings: [...internalWarnings, ...warnings],
  };
}
