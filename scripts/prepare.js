// npm runs this to build a package that it installs from git. For `npm install --global` it needs two kinds of help.
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './npm.js';

const { npm_config_global, npm_config_global_prefix, _PACOTE_NO_PREPARE_ } = process.env;

// To fetch the build's tools, npm runs a second install in its temporary clone, and passes --global on to it. That replaces
// the folder that is being installed, dependencies and all, by a link to the clone. So the folder is made again.
if (npm_config_global === 'true' && _PACOTE_NO_PREPARE_) {
  const target = join(npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'oas-tool');
  if (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
    cpSync('package.json', join(target, 'package.json'));
    npm(target, 'install', '--omit=dev', '--no-package-lock');
  }
}

// Nor does that second install fetch the tools, and bun fetches none for a package from git.
if (!existsSync('node_modules/esbuild')) npm(process.cwd(), 'ci', '--include=dev');

await import('./build.js');
