import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { writeAssets } from './assets.js';
import { writeChunks } from './chunks.js';
import { writeIdentity } from './identity.js';
import { writeValidators } from './validators.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
await writeChunks('dist/chunks');
writeValidators('dist/built/validators');
writeAssets('dist/built/assets');
writeIdentity('dist/built/identity.cjs', 'dist');

const { configSchema } = require('../dist/chunks/config-schema.cjs');
writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);

// Declarations only: checking the types is the job of `npm run typecheck`.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });

// Both kinds of module get the same library, each with declarations of its own kind.
const names = Object.keys(require('../dist/chunks/library.cjs')).sort().join(', ');
writeFileSync('dist/index.js', `import library from './chunks/library.cjs';\nexport const { ${names} } = library;\n`);
cpSync('dist/types', 'dist/commonjs/types', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/commonjs/index.js', "module.exports = require('../chunks/library.cjs');\n");
