import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
await bundle();

const { precompile } = require('../dist/launch.cjs');
await precompile(['split', 'fixtures/openapi.json', '--tag', 'public', '--quiet', '-o', 'dist/sample.json']);
rmSync('dist/sample.json');

const { library, configSchema } = require('../dist/bundle.cjs');
writeFileSync(
  'dist/index.js',
  `import bundle from './bundle.cjs';\nexport const { ${Object.keys(library).join(', ')} } = bundle.library;\n`,
);
writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);

// Declarations only: checking the types is the job of `npm run typecheck`.
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
