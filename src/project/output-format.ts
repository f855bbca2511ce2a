import type { OutputFormat } from '../config/output.js';
import { swaggerUi } from '../io/swagger-ui.js';
import { type Source, writeSource } from '../syntax/source.js';
import type { Dict } from '../value/value.js';

export const formatFor = (file: string): OutputFormat | undefined =>
  /\.json$/i.test(file) ? 'json' : /\.ya?ml$/i.test(file) ? 'yaml' : /\.html?$/i.test(file) ? 'html' : undefined;

/** The text of an output. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function printOutput(source: Source, document: Dict, format: OutputFormat | undefined): Promise<string> {
  if (format !== 'html') return writeSource(source, document, format);
  const { printPage } = await import('../openapi/page.js');
  return printPage(document, swaggerUi());
}
