import type { Document } from '../openapi/document.js';
import { type Source, writeSource } from '../syntax/source.js';
import { extensionNotes, formatFor, type OutputForm } from './formats.js';
import type { Printed, ReadPicture } from './printed.js';

/** The text of an output. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function printOutput(
  source: Source & { readonly document: Document },
  { document, isRestricted }: { readonly document: Document; readonly isRestricted: boolean },
  form: OutputForm,
  readPicture: ReadPicture,
): Promise<Printed> {
  const format = formatFor(form);
  if (format === 'markdown' || (format === 'html' && form.page === 'portal'))
    return (await import('./reference.js')).printReference(document, source.document, isRestricted, async (shown) =>
      format === 'markdown'
        ? (await import('./markdown/index.js')).printMarkdown(shown, form.file)
        : (await import('./portal/index.js')).printPortal(document, shown, readPicture),
    );
  if (format === 'html') return (await import('./page.js')).printPage(document);
  const text = await writeSource(source, document.root, format);
  return { text, notes: extensionNotes(form, source.syntax), warnings: [] };
}
