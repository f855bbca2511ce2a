#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const program = join(__dirname, '../dist/chunks/program.cjs');
if (existsSync(program)) {
  require('node:module').enableCompileCache?.();
  require(program).start(__filename);
} else {
  console.error(
    'error: oas-tool is not built, because it was installed without its scripts.\n' +
      'In a clone, run `npm run prepare`. Otherwise install it again with `--ignore-scripts=false`, or take a file that `npm run release` makes.',
  );
  // A blank line makes a later oas-tool in a pipe fail too.
  console.log();
  process.exitCode = 2;
}
