import type { Document } from '../openapi/document.js';
import { type Source, writeSource } from '../syntax/source.js';
import { extensionNotes, formatFor, type OutputForm } from './formats.js';
import type { Printed, ReadPicture } from './printed.js';

/** The text of an output. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function printOutput(
  source: Source,
  document: Document,
  form: OutputForm,
  _readPicture: ReadPicture,
): Promise<Printed> {
  const format = formatFor(form);
  if (format === 'html') {
    const { printPage } = await import('./page.js');
    return printPage(document);
  }
  const text = await writeSource(source, document.root, format === 'markdown' ? undefined : format);
  return { text, notes: extensionNotes(form, source.syntax), warnings: [] };
}
