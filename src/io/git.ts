import { execFile } from 'node:child_process';
import { isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';
import { Files, findOnDisk } from './files.js';
import { realPath } from './write-files.js';

/** What git prints, or nothing if it fails. */
function git(cwd: string, ...args: string[]): Promise<Buffer | undefined> {
  return new Promise((done, fail) => {
    execFile('git', args, { cwd, encoding: 'buffer', maxBuffer: MAX_BYTES }, (error, stdout) => {
      if (error?.code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') fail(new OasError(`${args.at(-1)}: ${TOO_LARGE}`));
      else if (error && typeof error.code !== 'number') fail(new OasError(`cannot run git: ${error.message}`));
      else done(error ? undefined : stdout);
    });
  });
}

export class Repository {
  private constructor(
    private readonly cwd: string,
    private readonly root: string,
  ) {}

  static async around(cwd: string): Promise<Repository> {
    const root = await git(cwd, 'rev-parse', '--show-toplevel');
    if (!root) throw new OasError(`${cwd} is not in a git repository.`);
    return new Repository(cwd, String(root).replace(/\n$/, ''));
  }

  private pathOf(file: string): string | undefined {
    const path = relative(this.root, realPath(file));
    return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path.split(sep).join(posix.sep);
  }

  /** With the line ends that a checkout would give it. */
  private blob(name: string): Promise<Buffer | undefined> {
    return git(this.root, 'cat-file', '--filters', name);
  }

  /** The files as they are being committed. What git ignores, or what lies outside, is taken from the disk. */
  staged(): Files {
    const find = async (file: string): Promise<Uint8Array | undefined> => {
      const path = this.pathOf(file);
      if (path === undefined) return findOnDisk(file);
      const staged = await this.blob(`:0:${path}`);
      return staged ?? ((await git(this.root, 'check-ignore', '--', `./${path}`)) && findOnDisk(file));
    };
    return new Files(this.cwd, find, "it is not in git's index. Stage it with `git add`.");
  }

  /** The file as it was at a revision, if it existed. Before the first commit, HEAD has no files. */
  async fileAt(revision: string, file: string): Promise<Uint8Array | undefined> {
    const tree = await git(this.root, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{tree}`);
    if (!tree && revision !== 'HEAD') throw new OasError(`git knows no revision "${revision}". In CI, fetch it first.`);
    const path = this.pathOf(file);
    return tree && path !== undefined ? this.blob(`${String(tree).trim()}:${path}`) : undefined;
  }

  /** As in git, the path counts from the root unless it starts with `./` or `../`; but one that fits here is found too. */
  async show(revision: string, path: string): Promise<Uint8Array> {
    const folders = /^\.\.?\//.test(path) ? [this.cwd] : [this.root, this.cwd];
    for (const folder of folders) {
      const bytes = await this.fileAt(revision, resolve(folder, path));
      if (bytes) return bytes;
    }
    throw new OasError(`there is no ${path} at the revision ${revision}.`);
  }
}
