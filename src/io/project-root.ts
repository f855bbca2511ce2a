import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { OasError } from '../error.js';
import { realPath } from './write-files.js';

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** A document is data, so a path in it must not reach beyond the project, also not through a symbolic link. */
export function refuseOutsideProject(file: string, folder: string): void {
  const repository = repositoryAround(realPath(folder));
  const way = relative(repository ?? realPath(folder), realPath(file));
  if (way.split(sep)[0] === '..' || isAbsolute(way))
    throw new OasError(
      `${file} lies outside ${repository ? 'the repository' : folder}, so it is not read. Copy it into the project.`,
    );
}
