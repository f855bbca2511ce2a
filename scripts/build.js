import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

// A few bundles start faster than many modules, and splitting keeps the dynamic imports lazy.
await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/process.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});

// Declarations only: checking the types is the job of `npm run typecheck`.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

// The schema for editors is derived from the decorators, so it cannot fall behind them.
await build({
  stdin: {
    contents: `import { decorators } from './src/decorators/index.js';
      import { configSchema } from './src/project/config-schema.js';
      export default configSchema(decorators);`,
    resolveDir: '.',
  },
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  outfile: 'dist/config-schema.js',
});
const { default: schema } = await import('../dist/config-schema.js');
writeFileSync('dist/config.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
rmSync('dist/config-schema.js');
