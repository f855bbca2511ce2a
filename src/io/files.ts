import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { OasError, reasonOf } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';
import type { Host } from './host.js';

/** Where files come from: the disk, git's index or a revision. */
export abstract class Files {
  constructor(
    readonly cwd: string,
    /** Why a file is missing, for the error. */
    readonly absence: (file: string) => string,
  ) {}

  /** Gives nothing for a file that does not exist. */
  abstract find(file: string): Promise<Uint8Array | undefined>;

  /** The files and folders directly in a folder. */
  abstract namesIn(folder: string): Promise<string[]>;

  /** Where Node finds this version of a module, and of all that it imports. Ask for it only `during` a job. */
  async pathToImport(file: string): Promise<string> {
    return file;
  }

  protected cleanUp(): void {}

  /** Does a job, and then removes any copy that `pathToImport` has made, also if the job is interrupted. */
  async during<Result>({ signal }: Host, job: () => Promise<Result>): Promise<Result> {
    const cleanUp = (): void => this.cleanUp();
    signal?.addEventListener('abort', cleanUp);
    try {
      return await job();
    } finally {
      signal?.removeEventListener('abort', cleanUp);
      cleanUp();
    }
  }

  /** An absolute path as the user would type it. */
  nameOf(file: string): string {
    const name = relative(this.cwd, file);
    return name.length < file.length ? name : file;
  }

  async has(file: string): Promise<boolean> {
    return (await this.find(file)) !== undefined;
  }

  async read(file: string): Promise<Uint8Array> {
    const bytes = await this.find(file);
    if (!bytes) throw new OasError(`cannot read ${this.nameOf(file)}: ${this.absence(file)}`);
    return bytes;
  }
}

export async function firstIn(files: Files, folder: string, names: readonly string[]): Promise<string | undefined> {
  for (const name of names) if (await files.has(join(folder, name))) return join(folder, name);
  return undefined;
}

function unlessAbsent<Result>(file: string, access: (file: string) => Result): Result | undefined {
  try {
    return access(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new OasError(`cannot read ${file}: ${reasonOf(error)}.`);
  }
}

const sizeOf = (file: string): number | undefined => unlessAbsent(file, (path) => statSync(path).size);

export const findOnDisk = async (file: string): Promise<Uint8Array | undefined> =>
  unlessAbsent(file, (path) => readFileSync(path));

export const namesOnDisk = (folder: string): string[] => unlessAbsent(folder, (path) => readdirSync(path)) ?? [];

export class DiskFiles extends Files {
  constructor(cwd: string) {
    super(cwd, () => 'there is no such file. Check the path.');
  }

  find(file: string): Promise<Uint8Array | undefined> {
    return findOnDisk(file);
  }

  async namesIn(folder: string): Promise<string[]> {
    return namesOnDisk(folder);
  }

  override async has(file: string): Promise<boolean> {
    return sizeOf(file) !== undefined;
  }

  override async read(file: string): Promise<Uint8Array> {
    if ((sizeOf(file) ?? 0) > MAX_BYTES) throw new OasError(`${this.nameOf(file)}: ${TOO_LARGE}`);
    return super.read(file);
  }
}
