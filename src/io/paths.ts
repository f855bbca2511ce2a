import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { OasError } from '../error.js';

/** The path with its symbolic links followed, also where the file does not exist yet. */
export function realPath(file: string): string {
  try {
    return realpathSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(file) === file) return file;
    const path = join(realPath(dirname(file)), basename(file));
    return lstatSync(path, { throwIfNoEntry: false }) ? realPath(resolve(dirname(path), readlinkSync(path))) : path;
  }
}

/** The way from a folder to a file, with symbolic links followed. Nothing if the file lies outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const path = relative(folder, realPath(file));
  return isAbsolute(path) || path.split(sep)[0] === '..' ? undefined : path;
}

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
