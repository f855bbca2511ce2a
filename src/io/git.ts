import { resolve } from 'node:path';
import { asOasError, OasError } from '../error.js';
import { Git, type ProcessEnvironment } from './git-command.js';
import { GitFiles, StagedFiles } from './git-files.js';
import { Snapshot } from './git-snapshot.js';

export class Repository {
  readonly root: string;
  private readonly index: Snapshot;

  private constructor(
    private readonly cwd: string,
    private readonly git: Git,
  ) {
    this.root = git.root;
    this.index = new Snapshot(git);
  }

  static async around(cwd: string, env: ProcessEnvironment): Promise<Repository> {
    return new Repository(cwd, await Git.around(cwd, env));
  }

  /** `.git`, or the folder of its own that a linked worktree has there. */
  async gitFolder(): Promise<string> {
    return (await this.git.query('rev-parse', '--absolute-git-dir')) ?? resolve(this.root, '.git');
  }

  contains(file: string): boolean {
    return this.git.pathOf(file) !== undefined;
  }

  ignores(file: string): Promise<boolean> {
    return this.index.ignores(file);
  }

  /** Whether the index or HEAD has a path. A hook may count it from the root, although it has changed folder. */
  async tracks(name: string): Promise<boolean> {
    const head = await this.treeOf('HEAD');
    const files = [this.cwd, this.root].map((folder) => resolve(folder, name));
    return (await this.git.listed(files, '--cached', ...(head ? [`--with-tree=${head}`] : []))).length > 0;
  }

  /** Whether git would store the two alike, as it does where it converts line ends. */
  async storesAlike(file: string, a: Uint8Array, b: Uint8Array): Promise<boolean> {
    const path = this.git.pathOf(file);
    if (path === undefined) return false;
    const [first, second] = await Promise.all(
      [a, b].map((bytes) => this.git.run(['hash-object', '--stdin', `--path=${path}`], bytes)),
    );
    return String(first) === String(second);
  }

  staged(): StagedFiles {
    return new StagedFiles(this.cwd, this.index);
  }

  /** The id of a revision's tree. Before the first commit, HEAD has none. */
  async treeOf(revision: string): Promise<string | undefined> {
    const tree = await this.git.query('rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{tree}`);
    if (tree !== undefined) return tree;
    // A HEAD that names a commit which cannot be read is damaged, not new.
    const isUnborn =
      revision === 'HEAD' && (await this.git.query('rev-parse', '--verify', '--quiet', 'HEAD')) === undefined;
    if (!isUnborn) throw new OasError(`git cannot read the revision "${revision}". In CI, fetch it first.`);
    return undefined;
  }

  async mergeBaseWith(revision: string): Promise<string> {
    await this.treeOf(revision);
    const commit = await this.git.query('merge-base', '--end-of-options', revision, 'HEAD');
    if (commit === undefined)
      throw new OasError(`${revision} and HEAD have no common ancestor here. In CI, fetch the whole history.`);
    return commit;
  }

  /** The commit at which HEAD left the default branch, if there is such a branch. On that branch it is HEAD. */
  async forkPoint(): Promise<string | undefined> {
    for (const branch of ['refs/heads/main', 'refs/heads/master', 'refs/remotes/origin/HEAD']) {
      const commit = await this.mergeBaseWith(branch).catch(asOasError);
      if (!(commit instanceof OasError)) return commit;
    }
    return undefined;
  }

  /** The other side of a merge that is not committed yet. The hook `pre-merge-commit` is told only by a variable's name. */
  async commitBeingMerged(): Promise<string | undefined> {
    const announced = Object.keys(this.git.env).flatMap((name) => /^GITHEAD_([\da-f]+)$/.exec(name)?.[1] ?? []);
    return (await this.git.query('rev-parse', '--verify', '--quiet', 'MERGE_HEAD')) ?? announced[0];
  }

  /** Of the commits that a merge brings to HEAD, those that change one of the files. */
  async commitsToMerge(merged: string, files: readonly string[]): Promise<string[]> {
    const paths = files.flatMap((file) => this.git.pathOf(file) ?? []);
    const args = ['--literal-pathspecs', 'rev-list', '--full-history', `HEAD..${merged}`, '--', ...paths];
    return String(await this.git.run(args)).match(/\w+/g) ?? [];
  }

  /** The files as they were in a tree. */
  filesIn(tree: string, revision: string): GitFiles {
    return new GitFiles(this.cwd, () => `it is not in git at ${revision}.`, new Snapshot(this.git, tree));
  }

  /** For each file that was renamed since a tree, the one it was. Both are absolute. */
  async renamesSince(tree: string, isStaged: boolean): Promise<Map<string, string>> {
    const options = [...(isStaged ? ['--cached'] : []), '-z', '--find-renames', '--diff-filter=R', '--name-status'];
    const records = String(await this.git.run(['diff-index', ...options, tree])).matchAll(
      /R\d+\0([^\0]+)\0([^\0]+)\0/g,
    );
    return new Map(
      Array.from(records, ([, old = '', current = '']) => [resolve(this.root, current), resolve(this.root, old)]),
    );
  }

  /** As in git, the path counts from the root unless it starts with `./` or `../`; but one that fits here is found too. */
  async show(revision: string, path: string): Promise<{ file: string; bytes: Uint8Array }> {
    const tree = await this.treeOf(revision);
    const files = tree === undefined ? undefined : this.filesIn(tree, revision);
    for (const folder of /^\.\.?\//.test(path) ? [this.cwd] : [this.root, this.cwd]) {
      const file = resolve(folder, path);
      const bytes = await files?.find(file);
      if (bytes) return { file, bytes };
    }
    throw new OasError(`there is no ${path} at the revision ${revision}.`);
  }
}
