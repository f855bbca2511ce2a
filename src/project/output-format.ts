import type { OutputFormat } from '../config/output.js';
import { swaggerUi } from '../io/swagger-ui.js';
import { type OpenApiFile, readOpenApi } from '../openapi/document.js';
import { documentInPage, printPage } from '../openapi/page.js';
import { decode } from '../syntax/decode.js';
import { type Source, writeSource } from '../syntax/source.js';
import type { Dict } from '../value/value.js';

export const formatFor = (file: string): OutputFormat | undefined =>
  /\.json$/i.test(file) ? 'json' : /\.ya?ml$/i.test(file) ? 'yaml' : /\.html?$/i.test(file) ? 'html' : undefined;

/** The text of an output. In the source's own syntax, all that is unchanged keeps its bytes. */
export const printOutput = async (source: Source, document: Dict, format: OutputFormat | undefined): Promise<string> =>
  format === 'html' ? printPage(document, swaggerUi()) : writeSource(source, document, format);

/** Reads an output back, also a page. */
export async function readOutput(content: string | Uint8Array, name: string): Promise<OpenApiFile> {
  const text = decode(content, name);
  return readOpenApi(documentInPage(text) ?? text, name);
}
