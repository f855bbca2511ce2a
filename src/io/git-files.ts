import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { lazy } from '../value/memo.js';
import { Files, findOnDisk, namesOnDisk } from './files.js';
import type { Snapshot } from './git-snapshot.js';
import { realPath } from './paths.js';
import { TemporaryCheckout } from './temporary-checkout.js';

/** The files as git holds them. */
export class GitFiles extends Files {
  private checkout: TemporaryCheckout | undefined;

  constructor(
    cwd: string,
    absence: Files['absence'],
    readonly snapshot: Snapshot,
  ) {
    super(cwd, absence);
  }

  find(file: string): Promise<Uint8Array | undefined> {
    return this.snapshot.read(file);
  }

  namesIn(folder: string): Promise<string[]> {
    return this.snapshot.namesIn(folder);
  }

  /** The paths that are taken from the disk. */
  protected async borrowed(): Promise<string[]> {
    return [];
  }

  private readonly checkedOut = lazy(async () => {
    const checkout = new TemporaryCheckout();
    this.checkout = checkout;
    await checkout.fill(this.snapshot, await this.borrowed());
    return checkout;
  });

  override async pathToImport(file: string): Promise<string> {
    return (await this.checkedOut()).copyOf(realPath(file));
  }

  protected override cleanUp(): void {
    this.checkout?.remove();
  }
}

const absenceFromIndex = (file: string): string =>
  existsSync(file)
    ? "it is not in git's index. Stage it with `git add`."
    : "there is no such file, in git's index or on the disk. Check the path.";

/** The files as they are being committed. What git ignores, or what lies outside, is taken from the disk. */
export class StagedFiles extends GitFiles {
  private readonly asked = new Set<string>();

  constructor(cwd: string, index: Snapshot) {
    super(cwd, absenceFromIndex, index);
  }

  override async find(file: string): Promise<Uint8Array | undefined> {
    this.asked.add(file);
    const staged = await super.find(file);
    if (staged) return staged;
    const onDisk = await findOnDisk(file);
    return onDisk && (await this.snapshot.ignores(file)) ? onDisk : undefined;
  }

  /** Of the files that were asked for, those that the disk has in another state than the index. */
  unstaged(): Promise<string[]> {
    return this.snapshot.git.listed([...this.asked], '--modified', '--others', '--exclude-standard');
  }

  override async namesIn(folder: string): Promise<string[]> {
    return [...new Set([...(await super.namesIn(folder)), ...namesOnDisk(folder)])];
  }

  protected override async borrowed(): Promise<string[]> {
    const { git } = this.snapshot;
    const ignored = await git.records('ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory');
    return ignored.map((path) => resolve(git.root, path));
  }

  private readonly isAllStaged = lazy(async () => {
    const options = ['-z', '--porcelain', '--no-renames', '--untracked-files=normal', '--ignore-submodules=none'];
    const records = await this.snapshot.git.records('--no-optional-locks', 'status', ...options);
    // The second column compares the disk with the index.
    return records.every((record) => record[1] === ' ');
  });

  override async pathToImport(file: string): Promise<string> {
    const isAsOnDisk = (await this.isAllStaged()) || (await this.snapshot.ignores(file));
    return isAsOnDisk ? file : super.pathToImport(file);
  }
}
