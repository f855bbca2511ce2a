import { createHash } from 'node:crypto';
import { asOasError, OasError } from '../error.js';
import { Files } from './files.js';
import { realPath } from './paths.js';

/** For each absolute path, a hash of what was found there. */
export type Digests = Record<string, string>;

export const digestOf = (...parts: readonly (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(`${part.length}:`).update(part), createHash('sha256')).digest('hex');

/** It also tells a file that is absent or unreadable, and where a symbolic link leads. */
function digestOfFile(file: string, found: Uint8Array | OasError | undefined): string {
  return found instanceof OasError ? 'unreadable' : digestOf(realPath(file), ...(found ? [found] : []));
}

const digestOfFolder = (names: readonly string[]): string => digestOf(...names.toSorted());

/** Other files, with a record of all that was asked of them. */
export class RecordedFiles extends Files {
  readonly contents: Digests = {};
  readonly listings: Digests = {};
  /** A module reads what it likes, and none of that is in the record. */
  hasImported = false;

  constructor(private readonly files: Files) {
    super(files.cwd, files.absence);
  }

  async find(file: string): Promise<Uint8Array | undefined> {
    const found = await this.files.find(file).catch(asOasError);
    this.contents[file] ??= digestOfFile(file, found);
    if (found instanceof OasError) throw found;
    return found;
  }

  async namesIn(folder: string): Promise<string[]> {
    const names = await this.files.namesIn(folder);
    this.listings[folder] ??= digestOfFolder(names);
    return names;
  }

  override pathToImport(file: string): Promise<string> {
    this.hasImported = true;
    return this.files.pathToImport(file);
  }
}

export async function hasContents(files: Files, contents: Digests): Promise<boolean> {
  for (const [file, digest] of Object.entries(contents))
    if (digestOfFile(file, await files.find(file).catch(asOasError)) !== digest) return false;
  return true;
}

export async function hasListings(files: Files, listings: Digests): Promise<boolean> {
  for (const [folder, digest] of Object.entries(listings))
    if (digestOfFolder(await files.namesIn(folder)) !== digest) return false;
  return true;
}
