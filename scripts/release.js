// Writes the three forms of the built tool, and their checksums, to release/.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { EXECUTABLE, writeExecutable } from './executable.js';
import { singleFile } from './single-file.js';
import { writeTarball } from './tarball.js';

rmSync('release', { recursive: true, force: true });
mkdirSync('release');

const script = await singleFile();
writeFileSync('release/oas-tool.cjs', script, { mode: 0o755 });
writeTarball('release');
await writeExecutable(`release/${EXECUTABLE}`, script);

const hashOf = (name) =>
  createHash('sha256')
    .update(readFileSync(`release/${name}`))
    .digest('hex');
const checksums = readdirSync('release')
  .map((name) => `${hashOf(name)}  ${name}\n`)
  .join('');
writeFileSync('release/SHA256SUMS', checksums);
process.stdout.write(checksums);
