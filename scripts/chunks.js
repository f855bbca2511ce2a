// Turns the source into CommonJS, which Node loads faster than ES modules. The code behind a dynamic import gets a chunk
// of its own, so a command does not parse what it does not use. esbuild alone splits only ES modules.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';

/** They share their chunks, so a plugin that imports the library gets the program's classes. */
const ENTRIES = {
  program: 'src/program.ts',
  library: 'src/index.ts',
  'config-schema': 'src/config/json-schema.ts',
};

/**
 * Each of these chunks takes all that its modules import. Nearly every command needs that, and Rollup by itself would cut
 * it into some forty files, one for each set of decorators that shares a module.
 */
const COMMON_CHUNKS = {
  input: ['src/project/input.ts'],
  build: ['src/project/build.ts', 'src/project/write-outputs.ts'],
};

/** Has esbuild strip the types, and leaves the packages out of the chunks. */
const typescript = {
  name: 'typescript',
  resolveId(specifier, importer) {
    if (!importer) return resolve(specifier);
    const isPackage = !specifier.startsWith('.');
    return isPackage
      ? { id: specifier, external: true }
      : resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
  },
  async transform(source, file) {
    const { code } = await transform(source, {
      sourcefile: file,
      loader: file.endsWith('.json') ? 'json' : 'ts',
      format: 'esm',
      target: 'node20',
    });
    return code;
  },
};

/** Turns each line of the decorators' list into a dynamic import, which gives that decorator a chunk of its own. */
const lazyDecorators = {
  name: 'lazy-decorators',
  load(file) {
    if (file !== resolve('src/decorators/index.ts')) return null;
    const lines = readFileSync('src/decorators/all.ts', 'utf8').matchAll(/^export \{ (\w+) \} from ('.+');/gm);
    const loaders = Array.from(lines, ([, name, specifier]) => {
      const command = name.replace(/[A-Z]/g, '-$&').toLowerCase();
      return `['${command}', async () => (await import(${specifier})).${name}]`;
    });
    return `export const DECORATOR_LOADERS = new Map([${loaders}]);`;
  },
};

export async function writeChunks(folder) {
  const bundle = await rollup({ input: ENTRIES, plugins: [typescript, lazyDecorators] });
  await bundle.write({
    dir: folder,
    format: 'cjs',
    generatedCode: { preset: 'es2015', symbols: false },
    esModule: true,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    manualChunks: COMMON_CHUNKS,
    hoistTransitiveImports: false,
  });
}
