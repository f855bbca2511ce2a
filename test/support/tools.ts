import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The generators and the browser driver are large, so they have an install of their own. */
export const TOOLS = resolve('test/tools/node_modules');

export const withoutTools = existsSync(TOOLS) ? undefined : 'skipped: run `npm ci --prefix test/tools` first';

/** Skips a test and says why. In CI, a test must not go missing unseen. */
export function skipBecause(reason, skip) {
  if (!reason) return;
  if (process.env.OAS_ALL_TESTS) throw new Error(reason);
  process.stderr.write(`\n${reason}\n`);
  skip(reason);
}
