import { swaggerUi } from '../io/swagger-ui.js';
import type { Document } from '../openapi/document.js';
import { type Source, type Syntax, writeSource } from '../syntax/source.js';

export type OutputFormat = Syntax | 'html';

const FORMATS_BY_EXTENSION = new Map<string, OutputFormat>([
  ['json', 'json'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['html', 'html'],
  ['htm', 'html'],
]);

export function formatFor(file: string): OutputFormat | undefined {
  const [, extension = ''] = /\.(\w+)$/.exec(file) ?? [];
  return FORMATS_BY_EXTENSION.get(extension.toLowerCase());
}

/** The text of an output. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function printOutput(
  source: Source,
  document: Document,
  format: OutputFormat | undefined,
): Promise<string> {
  if (format !== 'html') return writeSource(source, document.root, format);
  const { printPage } = await import('./page.js');
  return printPage(document, swaggerUi());
}
