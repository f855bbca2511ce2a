// Starts the bundle. Compiling it would be much of a usual run, so the build saves V8's compiled form beside it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Bundle from '../bundle.js';

const BUNDLE = join(__dirname, 'bundle.cjs');
/** Only the Node that made it can use it. Any other compiles as usual. */
const COMPILED = join(__dirname, `bundle.${process.version}-${process.platform}-${process.arch}.bin`);

function load(cachedData: Buffer | undefined): { script: Script; bundle: typeof Bundle } {
  const code = `(function (module, require) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  const script = new Script(code, { filename: BUNDLE, cachedData });
  const loaded = { id: BUNDLE, filename: BUNDLE, loaded: true, exports: {} };
  script.runInThisContext()(loaded, require);
  // A plugin that imports the library must get this copy.
  require.cache[BUNDLE] = loaded as NodeJS.Module;
  return { script, bundle: loaded.exports as typeof Bundle };
}

/** V8 compiles a function at its first call, so a typical run comes first. */
export async function precompile(typicalArgs: readonly string[]): Promise<void> {
  const { script, bundle } = load(undefined);
  await bundle.start(typicalArgs);
  writeFileSync(COMPILED, script.createCachedData());
}

export async function launch(): Promise<void> {
  const { bundle } = load(existsSync(COMPILED) ? readFileSync(COMPILED) : undefined);
  // Node 20 starts to optimize code so early that a short run ends first, and then waits for the compiler.
  if (process.version.startsWith('v20.')) require('node:v8').setFlagsFromString('--interrupt-budget=1500000');
  await bundle.start(process.argv.slice(2));
  // Taking the heap apart would only cost time. A stream or a plugin that is still at work counts as active.
  setImmediate(() => process.getActiveResourcesInfo().length === 0 && process.exit());
}
