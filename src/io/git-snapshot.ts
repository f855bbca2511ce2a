// What git holds in its index or in one tree, with the submodules at the commits that it records for them.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { asOasError, OasError } from '../error.js';
import { cached, lazy } from '../value/memo.js';
import { findOnDisk } from './files.js';
import type { Git } from './git-command.js';

export class MissingSubmodule extends OasError {}
export class MergeConflict extends OasError {}

/** A file or a submodule as `ls-tree` and `ls-files --stage` print it. Symbolic links are followed on the disk instead. */
const ENTRY = /^(?<mode>100\d+|160000) (?:blob |commit )?(?<id>\w+)(?: (?<stage>\d))?\t(?<path>.+)$/s;
const SUBMODULE_MODE = '160000';

interface TreeListing {
  /** The ids of the files, by path. One with a merge conflict has none. */
  readonly blobs: Map<string, string | undefined>;
  /** The commits of the submodules, by path. */
  readonly submodules: Map<string, string>;
}

const isBlob = (id: string, bytes: Uint8Array): boolean =>
  createHash(id.length === 40 ? 'sha1' : 'sha256')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex') === id;

export class Snapshot {
  /** Without a tree, it is the index. */
  constructor(
    readonly git: Git,
    private readonly tree?: string,
  ) {}

  private readonly listing = lazy(async (): Promise<TreeListing> => {
    const args = this.tree ? ['ls-tree', '-r', '-z', this.tree] : ['ls-files', '--stage', '-z'];
    const { blobs, submodules }: TreeListing = { blobs: new Map(), submodules: new Map() };
    for (const record of await this.git.records(...args)) {
      const { mode, id = '', stage = '0', path = '' } = ENTRY.exec(record)?.groups ?? {};
      if (mode === SUBMODULE_MODE) submodules.set(path, id);
      else if (mode) blobs.set(path, stage === '0' ? id : undefined);
    }
    return { blobs, submodules };
  });

  private readonly submoduleAt = cached(async (path: string): Promise<Snapshot> => {
    const git = this.git.inSubmodule(resolve(this.git.root, path));
    const commit = (await this.listing()).submodules.get(path);
    const tree =
      existsSync(join(git.root, '.git')) && (await git.query('rev-parse', '--verify', '--quiet', `${commit}^{tree}`));
    if (tree) return new Snapshot(git, tree);
    throw new MissingSubmodule(
      `the submodule ${path} lacks the commit ${commit}. Run \`git submodule update --init\`, and fetch its history.`,
    );
  });

  /** The snapshot of the innermost repository in which the file lies, and its path there. */
  private async find(file: string): Promise<{ snapshot: Snapshot; path: string } | undefined> {
    const path = this.git.pathOf(file);
    if (path === undefined) return undefined;
    const submodule = [...(await this.listing()).submodules.keys()].find((root) => `${path}/`.startsWith(`${root}/`));
    return submodule === undefined ? { snapshot: this, path } : (await this.submoduleAt(submodule)).find(file);
  }

  /** With the line ends and the filters of a checkout, unless the disk has the very blob. */
  async read(file: string): Promise<Uint8Array | undefined> {
    const found = await this.find(file);
    if (!found) return undefined;
    const { snapshot, path } = found;
    const { blobs } = await snapshot.listing();
    const id = blobs.get(path);
    if (id === undefined && blobs.has(path)) throw new MergeConflict(`${path} has a merge conflict. Resolve it first.`);
    if (id === undefined) return undefined;
    const onDisk = await findOnDisk(file).catch(() => undefined);
    return onDisk && isBlob(id, onDisk) ? onDisk : snapshot.git.run(['cat-file', '--filters', `--path=${path}`, id]);
  }

  /** What lies outside the repository counts as ignored. */
  async ignores(file: string): Promise<boolean> {
    const found = await this.find(file);
    return !found || (await found.snapshot.git.query('check-ignore', '--', `./${found.path}`)) !== undefined;
  }

  /** The files and folders directly in a folder. */
  async namesIn(folder: string): Promise<string[]> {
    const found = await this.find(folder);
    if (!found) return [];
    const { blobs, submodules } = await found.snapshot.listing();
    const prefix = found.path === '' ? '' : `${found.path}/`;
    const below = [...blobs.keys(), ...submodules.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(below.map((path) => path.slice(prefix.length).replace(/\/.*/s, '')))];
  }

  /** The absolute paths of all the files, apart from those of submodules. */
  async files(): Promise<string[]> {
    return Array.from((await this.listing()).blobs.keys(), (path) => resolve(this.git.root, path));
  }

  /** Writes all the files into a folder. A tree goes by way of `spareIndex`, so that the repository's index stays as it is. */
  async checkOut(folder: string, temporaryIndex: string): Promise<void> {
    const git = this.git.withEnvironment({
      GIT_LFS_SKIP_SMUDGE: '1',
      ...(this.tree && { GIT_INDEX_FILE: temporaryIndex }),
    });
    if (this.tree) await git.run(['read-tree', '--no-recurse-submodules', this.tree]);
    await git.run(['checkout-index', '--all', '--force', `--prefix=${folder}/`]);
    for (const path of (await this.listing()).submodules.keys()) {
      const submodule = await this.submoduleAt(path).catch(asOasError);
      if (submodule instanceof Snapshot) await submodule.checkOut(join(folder, path), temporaryIndex);
    }
  }
}
