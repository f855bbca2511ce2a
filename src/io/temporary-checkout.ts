// Node loads a module and its imports from the disk, so the code that git holds is checked out before it runs.

import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse, relative } from 'node:path';
import { OasError, reasonOf } from '../error.js';
import type { Snapshot } from './git-snapshot.js';
import { realPath } from './paths.js';

const foldersAbove = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];

export class TemporaryCheckout {
  private readonly folder = realPath(mkdtempSync(join(tmpdir(), 'oas-tool-')));

  /** A copy keeps its whole path, so that Node finds the packages that are installed above the repository too. */
  copyOf(file: string): string {
    return join(this.folder, 'files', relative(parse(file).root, file));
  }

  /** Adds the snapshot's files, and links to the installed packages and to the `borrowed` paths. */
  async fill(snapshot: Snapshot, borrowed: readonly string[]): Promise<void> {
    const { root } = snapshot.git;
    await snapshot.checkOut(this.copyOf(root), join(this.folder, 'index'));
    try {
      for (const folder of [...foldersAbove(root), ...this.foldersFrom(root)]) {
        const packages = join(folder, 'node_modules');
        if (existsSync(packages) && !this.hasCopyOf(packages)) this.linkPackages(packages);
      }
      for (const path of borrowed) this.link(path, path);
    } catch (error) {
      throw new OasError(`cannot check out the plugins from git: ${reasonOf(error)}.`);
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private hasCopyOf(path: string): boolean {
    return lstatSync(this.copyOf(path), { throwIfNoEntry: false }) !== undefined;
  }

  /** A folder and all those below it that have a copy. */
  private foldersFrom(folder: string): string[] {
    const inside = readdirSync(this.copyOf(folder), { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return [folder, ...inside.flatMap(({ name }) => this.foldersFrom(join(folder, name)))];
  }

  /** A workspace's package is a link into the repository, so its code has to come from git as well. */
  private linkPackages(folder: string): void {
    for (const path of readdirSync(folder).map((name) => join(folder, name))) {
      const copy = this.copyOf(realPath(path));
      if (basename(path).startsWith('@')) this.linkPackages(path);
      else this.link(path, existsSync(join(copy, 'package.json')) ? copy : path);
    }
  }

  private link(path: string, target: string): void {
    if (this.hasCopyOf(path)) return;
    const copy = this.copyOf(path);
    mkdirSync(dirname(copy), { recursive: true });
    // Windows lets every user make a junction, and other systems take it for a plain link.
    symlinkSync(target, copy, 'junction');
  }
}
