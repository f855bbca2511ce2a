import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** These shape a result, and the user's package manager chooses their versions. */
const LIBRARIES = ['@apidevtools/swagger-parser', 'ajv', 'js-yaml', 'json-p3', 'pluralize'];

/** Writes a module whose value names the build: a hash of the folder so far, and the versions of its libraries. */
export function writeIdentity(file, folder) {
  const hash = createHash('sha256');
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    const path = join(folder, name);
    if (statSync(path).isFile()) hash.update(`${name}\0`).update(readFileSync(path));
  }
  const versions = LIBRARIES.map((name) => `'${name}@' + require('${name}/package.json').version`);
  writeFileSync(file, `module.exports = ['${hash.digest('hex')}', ${versions.join(', ')}].join(' ');\n`);
}
