import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';
import { cached } from '../value/memo.js';
import { Files, findOnDisk } from './files.js';
import { realPath } from './write-files.js';

type Environment = Readonly<Record<string, string | undefined>>;

interface Answer {
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

function ask(cwd: string, env: Environment, args: readonly string[], input: string | Uint8Array = ''): Promise<Answer> {
  return new Promise((done, fail) => {
    const child = execFile(
      'git',
      args,
      { cwd, env, encoding: 'buffer', maxBuffer: MAX_BYTES },
      (error, stdout, stderr) => {
        if (error?.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') fail(new OasError(`${args.at(-1)}: ${TOO_LARGE}`));
        else if (error && typeof error.code !== 'number') fail(new OasError(`cannot run git: ${error.message}`));
        else done({ status: child.exitCode, stdout, stderr: String(stderr).trim() });
      },
    );
    // git may end without reading its input, and its exit code says so.
    child.stdin?.on('error', () => {}).end(input);
  });
}

const failure = (args: readonly string[], { stderr }: Answer): OasError =>
  new OasError(`\`git ${args.join(' ')}\` failed.`, { details: stderr.split('\n') });
const lineIn = (stdout: Buffer): string => String(stdout).replace(/\n$/, '');

/**
 * In a linked worktree or a submodule, git gives hooks a GIT_DIR, with which any folder counts as the root. A hook may
 * have changed folder since, so the repository is looked for anew.
 */
function withoutHookFolders(env: Environment): Environment {
  const { GIT_DIR, GIT_WORK_TREE, ...rest } = env;
  return isAbsolute(GIT_WORK_TREE ?? '') ? env : rest;
}

export class Repository {
  private constructor(
    private readonly cwd: string,
    readonly root: string,
    private readonly env: Environment,
  ) {}

  static async around(cwd: string, env: Environment): Promise<Repository> {
    const args = ['rev-parse', '--show-toplevel'];
    let answer: Answer | undefined;
    for (const candidate of env.GIT_DIR ? [withoutHookFolders(env), env] : [env]) {
      answer = await ask(cwd, candidate, args);
      if (answer.status === 0) return new Repository(cwd, lineIn(answer.stdout), candidate);
    }
    throw new OasError(`git finds no repository at ${cwd}.`, { details: answer?.stderr.split('\n') });
  }

  /** What git prints. Any failure is an error. */
  private async git(args: readonly string[], input?: Uint8Array): Promise<Buffer> {
    const answer = await ask(this.root, this.env, args, input);
    if (answer.status !== 0) throw failure(args, answer);
    return answer.stdout;
  }

  /** For the commands that say no with exit code 1. */
  private async query(...args: string[]): Promise<string | undefined> {
    const answer = await ask(this.root, this.env, args);
    if (answer.status !== 0 && answer.status !== 1) throw failure(args, answer);
    return answer.status === 0 ? lineIn(answer.stdout) : undefined;
  }

  /** A file's path from the root, if it lies inside. */
  pathOf(file: string): string | undefined {
    const path = relative(this.root, realPath(file));
    return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.split(sep).join(posix.sep);
  }

  /** The blobs of a revision's tree or else of the index, by path. One with a merge conflict has no id. */
  private readonly blobsOf = cached(async (tree: string | undefined): Promise<Map<string, string | undefined>> => {
    const listing = String(await this.git(tree ? ['ls-tree', '-r', '-z', tree] : ['ls-files', '--stage', '-z']));
    const entries = listing.matchAll(/(?<=^|\0)100\d+ (?:blob )?(\w+)(?: (\d))?\t([^\0]+)/g);
    return new Map(Array.from(entries, ([, id, stage = '0', path = '']) => [path, stage === '0' ? id : undefined]));
  });

  /** With the line ends and the filters of a checkout, unless the disk has the very blob. */
  private async read(path: string, tree?: string): Promise<Uint8Array | undefined> {
    const blobs = await this.blobsOf(tree);
    const id = blobs.get(path);
    if (id === undefined && blobs.has(path)) throw new OasError(`${path} has a merge conflict. Resolve it first.`);
    if (id === undefined) return undefined;
    const onDisk = await findOnDisk(resolve(this.root, path)).catch(() => undefined);
    const idOnDisk =
      onDisk &&
      createHash(id.length === 40 ? 'sha1' : 'sha256')
        .update(`blob ${onDisk.length}\0`)
        .update(onDisk)
        .digest('hex');
    return idOnDisk === id ? onDisk : this.git(['cat-file', '--filters', `--path=${path}`, id]);
  }

  async ignores(file: string): Promise<boolean> {
    const path = this.pathOf(file);
    return path === undefined || (await this.query('check-ignore', '--', `./${path}`)) !== undefined;
  }

  /** Whether git would store the two alike, as it does where it converts line ends. */
  async storesAlike(file: string, a: Uint8Array, b: Uint8Array): Promise<boolean> {
    const path = this.pathOf(file);
    if (path === undefined) return false;
    const [first, second] = await Promise.all(
      [a, b].map((bytes) => this.git(['hash-object', '--stdin', `--path=${path}`], bytes)),
    );
    return String(first) === String(second);
  }

  /** The files as they are being committed. What git ignores, or what lies outside, is taken from the disk. */
  staged(): Files {
    const find = async (file: string): Promise<Uint8Array | undefined> => {
      const path = this.pathOf(file);
      const staged = path === undefined ? undefined : await this.read(path);
      const onDisk = staged ? undefined : await findOnDisk(file);
      return staged ?? (onDisk && (await this.ignores(file)) ? onDisk : undefined);
    };
    return new Files(this.cwd, find, "it is not in git's index. Stage it with `git add`.");
  }

  /** The id of a revision's tree. Before the first commit, HEAD has none. */
  async treeOf(revision: string): Promise<string | undefined> {
    const tree = await this.query('rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{tree}`);
    if (tree !== undefined) return tree;
    // A HEAD that names a commit which cannot be read is damaged, not new.
    const isUnborn =
      revision === 'HEAD' && (await this.query('rev-parse', '--verify', '--quiet', 'HEAD')) === undefined;
    if (!isUnborn) throw new OasError(`git cannot read the revision "${revision}". In CI, fetch it first.`);
    return undefined;
  }

  async mergeBaseWith(revision: string): Promise<string> {
    await this.treeOf(revision);
    const commit = await this.query('merge-base', '--end-of-options', revision, 'HEAD');
    if (commit === undefined)
      throw new OasError(`${revision} and HEAD have no common ancestor here. In CI, fetch the whole history.`);
    return commit;
  }

  /** The files as they were in a tree. */
  filesIn(tree: string | undefined, revision: string): Files {
    const find = async (file: string): Promise<Uint8Array | undefined> => {
      const path = this.pathOf(file);
      return tree === undefined || path === undefined ? undefined : this.read(path, tree);
    };
    return new Files(this.cwd, find, `it is not in git at ${revision}.`);
  }

  /** For each file that was renamed since a tree, the one it was. Both are absolute. */
  async renamesSince(tree: string, isStaged: boolean): Promise<Map<string, string>> {
    const args = [
      'diff-index',
      ...(isStaged ? ['--cached'] : []),
      '-z',
      '--find-renames',
      '--diff-filter=R',
      '--name-status',
      tree,
    ];
    const records = String(await this.git(args)).matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g);
    return new Map(
      Array.from(records, ([, old = '', current = '']) => [resolve(this.root, current), resolve(this.root, old)]),
    );
  }

  /** The absolute paths of all the files in a tree. */
  async filesOf(tree: string): Promise<string[]> {
    return Array.from((await this.blobsOf(tree)).keys(), (path) => resolve(this.root, path));
  }

  /** As in git, the path counts from the root unless it starts with `./` or `../`; but one that fits here is found too. */
  async show(revision: string, path: string): Promise<Uint8Array> {
    const files = this.filesIn(await this.treeOf(revision), revision);
    for (const folder of /^\.\.?\//.test(path) ? [this.cwd] : [this.root, this.cwd]) {
      const bytes = await files.find(resolve(folder, path));
      if (bytes) return bytes;
    }
    throw new OasError(`there is no ${path} at the revision ${revision}.`);
  }
}
