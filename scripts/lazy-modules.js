import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Writes the modules into a folder, and beside it an index that loads one when it is asked for. The index names each file
 * in a plain `require`, so the single file takes them in like any other code.
 */
export function writeLazyModules(folder, extension, modules) {
  const lines = Object.entries(modules).map(([name, content]) => {
    const file = join(folder, name + extension);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    return `  '${name}': () => require('./${basename(folder)}/${name}${extension}'),\n`;
  });
  writeFileSync(`${folder}.cjs`, `module.exports = {\n${lines.join('')}};\n`);
}
