import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { writeChunks } from './chunks.js';
import { writeValidators } from './validators.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
await writeChunks('dist/chunks');
writeValidators('dist/validators');

// The page needs two files of Swagger UI. The rest of that package, and its install script, stay out of ours.
for (const name of ['swagger-ui-bundle.js', 'swagger-ui.css', 'swagger-ui-bundle.js.LICENSE.txt', 'LICENSE', 'NOTICE'])
  cpSync(require.resolve(`swagger-ui-dist/${name}`), `dist/swagger-ui/${name}`);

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
