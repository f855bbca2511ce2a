import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm } from './npm.js';

/** Packs the built package into a folder. It loses its scripts, so no package manager tries to build it or asks for permission. */
export function writeTarball(target) {
  const { scripts, devDependencies, scarfSettings, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const folder = mkdtempSync(join(tmpdir(), 'oas-tool-release-'));
  try {
    for (const name of [...manifest.files, 'README.md', 'LICENSE'])
      cpSync(name, join(folder, name), { recursive: true });
    writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
    npm(folder, 'pack', '--loglevel=error');
    const name = `${manifest.name}-${manifest.version}.tgz`;
    cpSync(join(folder, name), join(target, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
