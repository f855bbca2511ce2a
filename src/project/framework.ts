// API Platform has an edition for Symfony and one for Laravel, which are told apart by their console.
import { basename, dirname, relative, sep } from 'node:path';
import { type Files, firstIn } from '../io/files.js';

export interface Framework {
  readonly isLaravel: boolean;
  /** It runs in the folder that was asked about. */
  readonly exportCommand: readonly string[];
}

async function nearestConsole(files: Files, folder: string): Promise<string | undefined> {
  const parent = dirname(folder);
  const found = await firstIn(files, folder, ['artisan', 'bin/console']);
  return found ?? (parent === folder ? undefined : nearestConsole(files, parent));
}

/** The application that a folder belongs to. Where there is none, Symfony is the likelier one. */
export async function frameworkAround(folder: string, files: Files): Promise<Framework> {
  const found = await nearestConsole(files, folder);
  const script = found === undefined ? 'bin/console' : relative(folder, found).replaceAll(sep, '/');
  return { isLaravel: basename(script) === 'artisan', exportCommand: ['php', script, 'api:openapi:export'] };
}
