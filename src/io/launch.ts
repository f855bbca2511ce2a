// The command that starts this tool again from the user's shell.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, relative, resolve, sep } from 'node:path';
import { shellWord } from '../text/wording.js';

/** How this process was started. */
export interface Launch {
  /** The package's script, the single file or the executable. */
  readonly file: string;
  /** Node's own program, which is the same file for the executable. */
  readonly node: string;
}

type Environment = Readonly<Record<string, string | undefined>>;

const NAME = 'oas-tool';

/** None of these fetches a package of that name when the project lacks it. */
const MANAGER_COMMANDS = new Map([
  ['pnpm', `pnpm exec ${NAME}`],
  ['yarn', `yarn run ${NAME}`],
  ['bun', `bun run ${NAME}`],
]);

const managerCommand = ({ npm_config_user_agent: agent = '' }: Environment): string =>
  MANAGER_COMMANDS.get(agent.replace(/\/.*/s, '')) ?? `npx --no ${NAME}`;

/** In bytes. A larger program is not searched for the tool's name. */
const MAX_WRAPPER_SIZE = 10_000;

/** Gives nothing for what is no file, or cannot be seen. */
function sizeOf(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

function findOnPath(name: string, { PATH = '' }: Environment): string | undefined {
  const names = process.platform === 'win32' ? [name, `${name}.exe`] : [name];
  return PATH.split(delimiter)
    .flatMap((folder) => names.map((each) => join(folder, each)))
    .find((path) => sizeOf(path) !== undefined);
}

/** Whether a program is this file, links to it, or is a short script that names it, as pnpm writes them. */
function leadsTo(program: string, file: string): boolean {
  try {
    if (realpathSync(program) === realpathSync(file)) return true;
    const tail = `${basename(dirname(file))}/${basename(file)}`;
    return statSync(program).size <= MAX_WRAPPER_SIZE && readFileSync(program, 'utf8').includes(tail);
  } catch {
    return false;
  }
}

/** The shorter way to a file, in the slashes that every shell takes. A bare name would be looked for on the PATH. */
function pathTo(file: string, cwd: string): string {
  const way = relative(cwd, file);
  const path = (way.length < file.length ? way : file).replaceAll(sep, '/');
  return shellWord(path.includes('/') ? path : `./${path}`);
}

/** Where the launch is unknown, as in the library, only the environment tells. */
export function commandFor(launch: Launch | undefined, cwd: string, env: Environment): string {
  if (!launch) return env.npm_config_user_agent ? managerCommand(env) : NAME;
  const { file, node } = launch;
  const found = findOnPath(NAME, env);
  // The pre-commit framework puts a tool and a Node on the PATH that the user's shell does not have.
  const isUsersPath = !env.PRE_COMMIT;
  if (found && leadsTo(resolve(cwd, found), file)) {
    // So do package managers and husky, with the project's packages.
    const folder = dirname(found);
    if (folder.endsWith(join('node_modules', '.bin')) || folder === env.BERRY_BIN_FOLDER) return managerCommand(env);
    if (isUsersPath) return NAME;
  }
  if (file === node) return pathTo(file, cwd);
  return `${isUsersPath && findOnPath('node', env) ? 'node' : pathTo(node, cwd)} ${pathTo(file, cwd)}`;
}
