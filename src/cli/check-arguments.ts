// Hooks append the staged files to `check`, so most arguments mean nothing. None may be lost that asks for a check.

import { resolve } from 'node:path';
import { isConfig, nearestConfig } from '../config/find-config.js';
import { asOasError, OasError } from '../error.js';
import { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { realPath } from '../io/paths.js';
import type { Session } from './session.js';

async function isRevision({ cwd, env }: Host, name: string): Promise<boolean> {
  const repository = await Repository.around(cwd, env);
  return !((await repository.treeOf(name).catch(asOasError)) instanceof OasError);
}

/** Refuses `check main`, which is meant as `--against main`. A staged file may have been deleted. */
async function configsAmong(args: readonly string[], { files, io }: Session, isStaged: boolean): Promise<string[]> {
  const configs: string[] = [];
  for (const name of args) {
    const file = resolve(io.cwd, name);
    if (await isConfig(files, file)) configs.push(name);
    else if (!(await files.has(file)) && (!isStaged || (await isRevision(io, name))))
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
