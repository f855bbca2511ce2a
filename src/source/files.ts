import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { OasError, reasonOf } from './error.js';

/** Where a project's files come from: the disk, or git's index. */
export class Files {
  constructor(
    readonly cwd: string,
    /** Gives nothing for a file that does not exist. */
    readonly find: (file: string) => Promise<Uint8Array | undefined>,
    private readonly absence = 'there is no such file. Check the path.',
  ) {}

  /** An absolute path as the user would type it. */
  nameOf(file: string): string {
    const name = relative(this.cwd, file);
    return name.length < file.length ? name : file;
  }

  async read(file: string): Promise<Uint8Array> {
    const bytes = await this.find(file);
    if (!bytes) throw new OasError(`cannot read ${this.nameOf(file)}: ${this.absence}`);
    return bytes;
  }
}

export async function findOnDisk(file: string): Promise<Uint8Array | undefined> {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new OasError(`cannot read ${file}: ${reasonOf(error)}.`);
  }
}

export const diskFiles = (cwd: string): Files => new Files(cwd, findOnDisk);
