// Start-up is most of a usual run, and Node loads one CommonJS file much faster than ES modules.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const COMMON_JS = {
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
};

// Commander is no dependency but a part of the bundle, since finding a package takes Node longer than reading it.
const LICENCE = `/*! commander\n\n${readFileSync('node_modules/commander/LICENSE', 'utf8')}*/`;

/** Loading it takes several milliseconds, and few runs start a process. */
const LAZY_CHILD_PROCESS = `
  export const spawn = (...args) => require('child_process').spawn(...args);
  export const execFile = (...args) => require('child_process').execFile(...args);`;

const redirects = {
  name: 'redirects',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/import-module\.js$/ }, () => ({ path: './import-module.cjs', external: true }));
    onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    onLoad({ filter: /./, namespace: 'lazy' }, () => ({ contents: LAZY_CHILD_PROCESS }));
  },
};

export async function bundle() {
  await build({
    ...COMMON_JS,
    entryPoints: ['src/bundle.ts'],
    bundle: true,
    external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
    plugins: [redirects],
    supported: { 'dynamic-import': false },
    // Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    footer: { js: LICENCE },
  });
  await build({
    ...COMMON_JS,
    entryPoints: { launch: 'src/cli/launch.ts', 'import-module': 'src/config/import-module.ts' },
  });
}
