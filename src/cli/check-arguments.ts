// Hooks append the staged files to `check`, so most arguments mean nothing. None may be lost that asks for a check.

import { basename, dirname, resolve } from 'node:path';
import { isConfig, nearestConfig } from '../config/find-config.js';
import { OasError } from '../error.js';
import { Repository } from '../io/git.js';
import { realPath } from '../io/paths.js';
import { lazy } from '../value/memo.js';
import type { Session } from './session.js';

/** Refuses `check main`, which is meant as `--against main`. A staged file may have been deleted. */
async function configsAmong(args: readonly string[], { files, io }: Session, isStaged: boolean): Promise<string[]> {
  const repository = lazy(() => Repository.around(io.cwd, io.env));
  // A name with an extension is meant as a file. A link that leads nowhere is none, but its folder lists it.
  const isKnown = async (name: string, file: string): Promise<boolean> =>
    /\.[a-z]\w*$/i.test(name) ||
    (await files.namesIn(dirname(file))).includes(basename(file)) ||
    (await repository()).tracks(name);
  const configs: string[] = [];
  for (const name of args) {
    const file = resolve(io.cwd, name);
    if (await isConfig(files, file)) configs.push(name);
    else if (!(await files.has(file)) && !(isStaged && (await isKnown(name, file))))
      throw new OasError(
        `there is no file "${name}". check judges the outputs of the config; a revision goes after --against.`,
      );
  }
  return configs;
}

/** Those among the arguments, and those of `--config` or else the nearest one, which needs no name. Each comes once. */
export async function configsToCheck(
  session: Session,
  args: readonly string[],
  { config: flagged = [], staged = false }: { readonly config?: readonly string[]; readonly staged?: boolean },
): Promise<(string | undefined)[]> {
  const { files, io } = session;
  const named = [...flagged, ...(await configsAmong(args, session, staged))];
  if (named.length === 0) return [undefined];
  const configs = new Map<string, string | undefined>();
  for (const name of named) configs.set(realPath(resolve(io.cwd, name)), name);
  const nearest = flagged.length === 0 ? await nearestConfig(files, io.cwd) : undefined;
  if (nearest !== undefined) configs.set(realPath(nearest), undefined);
  return [...configs.values()];
}
