import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { OasError, reasonOf } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';

/** Where files come from: the disk, or git's index. */
export class Files {
  constructor(
    readonly cwd: string,
    /** Gives nothing for a file that does not exist. */
    readonly find: (file: string) => Promise<Uint8Array | undefined>,
    private readonly absence: string,
  ) {}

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
    if (!bytes) throw new OasError(`cannot read ${this.nameOf(file)}: ${this.absence}`);
    return bytes;
  }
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

export class DiskFiles extends Files {
  constructor(cwd: string) {
    super(cwd, findOnDisk, 'there is no such file. Check the path.');
  }

  override async has(file: string): Promise<boolean> {
    return sizeOf(file) !== undefined;
  }

  override async read(file: string): Promise<Uint8Array> {
    if ((sizeOf(file) ?? 0) > MAX_BYTES) throw new OasError(`${this.nameOf(file)}: ${TOO_LARGE}`);
    return super.read(file);
  }
}
