// Runs git in one working tree, whatever a hook's environment says.

import { execFile } from 'node:child_process';
import { isAbsolute, posix, resolve, sep } from 'node:path';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';
import { pathWithin } from './paths.js';

export type ProcessEnvironment = Readonly<Record<string, string | undefined>>;

interface Answer {
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

function ask(
  cwd: string,
  env: ProcessEnvironment,
  args: readonly string[],
  input: string | Uint8Array = '',
): Promise<Answer> {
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

/** Hooks inherit `--literal-pathspecs` and its like, under which `git check-ignore` refuses every path. */
const PATHSPEC_SETTINGS = /^GIT_\w+_PATHSPECS$/;
const HOOK_FOLDERS = /^GIT_(DIR|WORK_TREE)$/;
/** These describe one repository, and do not hold for its submodules. */
const REPOSITORY_PATHS = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY)$/;

const without = (names: RegExp, env: ProcessEnvironment): ProcessEnvironment =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !names.test(name)));

/**
 * In a linked worktree or a submodule, git gives hooks a GIT_DIR, with which any folder counts as the root. A hook may
 * have changed folder since, so the repository is looked for anew first.
 */
const environmentsToTry = (env: ProcessEnvironment): ProcessEnvironment[] =>
  env.GIT_DIR && !isAbsolute(env.GIT_WORK_TREE ?? '') ? [without(HOOK_FOLDERS, env), env] : [env];

export class Git {
  private constructor(
    readonly root: string,
    readonly env: ProcessEnvironment,
  ) {}

  static async around(cwd: string, inherited: ProcessEnvironment): Promise<Git> {
    let answer: Answer | undefined;
    for (const env of environmentsToTry(without(PATHSPEC_SETTINGS, inherited))) {
      answer = await ask(cwd, env, ['rev-parse', '--show-toplevel']);
      if (answer.status === 0) return new Git(lineIn(answer.stdout), env);
    }
    throw new OasError(`git finds no repository at ${cwd}.`, { details: answer?.stderr.split('\n') });
  }

  inSubmodule(root: string): Git {
    return new Git(root, without(REPOSITORY_PATHS, this.env));
  }

  withEnvironment(settings: ProcessEnvironment): Git {
    return new Git(this.root, { ...this.env, ...settings });
  }

  /** What git prints. Any failure is an error. */
  async run(args: readonly string[], input?: Uint8Array): Promise<Buffer> {
    const answer = await ask(this.root, this.env, args, input);
    if (answer.status !== 0) throw failure(args, answer);
    return answer.stdout;
  }

  /** For the commands that end each record with a zero byte, given `-z`. */
  async records(...args: string[]): Promise<string[]> {
    return String(await this.run(args))
      .split('\0')
      .slice(0, -1);
  }

  /** Those of the files that `git ls-files` lists with these options. */
  async listed(files: readonly string[], ...options: string[]): Promise<string[]> {
    const paths = files.flatMap((file) => this.pathOf(file) || []);
    if (paths.length === 0) return [];
    const found = await this.records('--literal-pathspecs', 'ls-files', '-z', ...options, '--', ...paths);
    return [...new Set(found)].map((path) => resolve(this.root, path));
  }

  /** For the commands that say no with exit code 1. */
  async query(...args: string[]): Promise<string | undefined> {
    const answer = await ask(this.root, this.env, args);
    if (answer.status !== 0 && answer.status !== 1) throw failure(args, answer);
    return answer.status === 0 ? lineIn(answer.stdout) : undefined;
  }

  /** A file's path from the root, if it lies inside. */
  pathOf(file: string): string | undefined {
    return pathWithin(this.root, file)?.replaceAll(sep, posix.sep);
  }
}
