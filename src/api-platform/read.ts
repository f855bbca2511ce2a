import { OasError } from '../error.js';
import { Document } from '../openapi/document.js';
import { decode } from '../syntax/decode.js';
import { documentInPage } from '../syntax/json/in-page.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { readSource, type Source } from '../syntax/source.js';
import { originOf } from '../value/edit.js';
import { type Dict, isDict, type List, textOf } from '../value/value.js';
import { errorMessageIn, isHydraDocumentation } from './formats.js';

export interface OpenApiFile extends Source {
  readonly value: Dict;
}

export interface DocumentFile extends OpenApiFile {
  readonly document: Document;
}

/** A program holds only the value of what it has read, and hands that back. */
const fileNames = new WeakMap<Dict | List, string>();

/** The document for a value that comes from a program. */
export const documentOf = (root: Dict): Document => Document.of(root, fileNames.get(originOf(root)));

const HOW_TO_EXPORT =
  'Export the document with `bin/console api:openapi:export`, or in Laravel with `php artisan api:openapi:export`.';

/** Names the things that get saved in place of an export. */
function whatElse(value: Dict): string {
  if (isHydraDocumentation(value)) return "this is API Platform's Hydra documentation, not OpenAPI";
  const error = errorMessageIn(value);
  return error ? `this is an error response ("${error}"), not OpenAPI` : 'this is not OpenAPI: it has no "openapi" key';
}

async function readSourceOrPage(text: string, name: string): Promise<Source> {
  if (isMarkdownReference(text))
    throw new OasError(
      `${name} is a Markdown reference, which does not hold its document. Name a JSON, YAML or HTML output.`,
    );
  const embedded = documentInPage(text);
  if (embedded === undefined) return readSource(text, name);
  const source = await readSource(embedded, name);
  // The blank lines before it only keep the page's line numbers.
  return { ...source, rewrite: (edited) => source.rewrite(edited).trimStart() };
}

/** Refuses anything but OpenAPI 3.0, 3.1 and 3.2, and says what it is instead. */
export async function readOpenApi(input: string | Uint8Array, name: string): Promise<DocumentFile> {
  const source = await readSourceOrPage(decode(input, name), name);
  const refusal = (key: string, cause: string): OasError => new OasError(`${source.placeOf([key])}: ${cause}`);
  const { value } = source;
  if (!isDict(value))
    throw refusal('openapi', `this is not OpenAPI: it is not a JSON or YAML object. ${HOW_TO_EXPORT}`);
  if (value.openapi === undefined && value.swagger !== undefined) {
    throw refusal(
      'swagger',
      'this is Swagger 2.0, and only OpenAPI 3 is supported. ' +
        'Export version 3 with `bin/console api:openapi:export --spec-version=3`.',
    );
  }
  if (value.openapi === undefined) throw refusal('openapi', `${whatElse(value)}. ${HOW_TO_EXPORT}`);
  const version = textOf(value.openapi);
  if (!/^3\.[012](\.|$)/.test(version)) {
    throw refusal('openapi', `OpenAPI "${version}" is not supported; 3.0, 3.1 and 3.2 are. ${HOW_TO_EXPORT}`);
  }
  return { ...source, value, document: Document.of(value, name) };
}

/** Reads an OpenAPI 3.0, 3.1 or 3.2 document, valid or not, from JSON, YAML or a page that this tool wrote. */
export async function read(input: string | Uint8Array, name = 'input'): Promise<OpenApiFile> {
  const { document: _, ...file } = await readOpenApi(input, name);
  fileNames.set(file.value, name);
  return file;
}
