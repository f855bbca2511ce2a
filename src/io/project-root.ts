import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OasError } from '../error.js';
import { pathWithin, realPath } from './paths.js';

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** A document is data, so a path in it must not reach beyond the project, also not through a symbolic link. */
export function refuseOutsideProject(file: string, folder: string): void {
  const repository = repositoryAround(realPath(folder));
  if (pathWithin(repository ?? realPath(folder), file) === undefined)
    throw new OasError(
      `${file} lies outside ${repository ? 'the repository' : folder}, so it is not read. Copy it into the project.`,
    );
}
