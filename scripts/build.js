import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
// Every run needs these, and finding a package takes Node longer than reading it.
const BUNDLED = ['commander', 'picocolors'];
const licenceOf = (name) => `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}*/`;

rmSync('dist', { recursive: true, force: true });

// Start-up is most of a usual run, and Node loads one CommonJS file much faster than ES modules.
await build({
  entryPoints: ['src/bundle.ts'],
  outfile: 'dist/bundle.cjs',
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
  footer: { js: BUNDLED.map(licenceOf).join('\n') },
});

const { library, configSchema } = require('../dist/bundle.cjs');
writeFileSync(
  'dist/index.js',
  `import bundle from './bundle.cjs';\nexport const { ${Object.keys(library).join(', ')} } = bundle.library;\n`,
);
writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);

// Declarations only: checking the types is the job of `npm run typecheck`.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
