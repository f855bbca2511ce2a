import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { writeValidators } from './validators.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
// Node loads one CommonJS file much faster than a hundred ES modules.
await build({
  entryPoints: ['src/bundle.ts'],
  outfile: 'dist/bundle.cjs',
  bundle: true,
  packages: 'external',
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  define: { 'import.meta.url': '__filename' },
});

writeValidators('dist/validators');

// The page needs two files of Swagger UI. The rest of that package, and its install script, stay out of ours.
for (const name of ['swagger-ui-bundle.js', 'swagger-ui.css', 'swagger-ui-bundle.js.LICENSE.txt', 'LICENSE', 'NOTICE'])
  cpSync(require.resolve(`swagger-ui-dist/${name}`), `dist/swagger-ui/${name}`);

const { loadLibrary, loadJsonSchema } = require('../dist/bundle.cjs');
writeFileSync('dist/config.schema.json', `${JSON.stringify(loadJsonSchema().configSchema(), null, 2)}\n`);

// Declarations only: checking the types is the job of `npm run typecheck`.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });

// Both kinds of module get the same library, each with declarations of its own kind.
writeFileSync(
  'dist/index.js',
  `import built from './bundle.cjs';\nexport const { ${Object.keys(loadLibrary()).join(', ')} } = built.loadLibrary();\n`,
);
cpSync('dist/types', 'dist/commonjs/types', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/commonjs/index.js', "module.exports = require('../bundle.cjs').loadLibrary();\n");
