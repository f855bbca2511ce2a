import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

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
  const way = relative(folder, realPath(file));
  return isAbsolute(way) || way.split(sep)[0] === '..' ? undefined : way;
}
