import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The generators and the browser driver are large and slow, so they have an install of their own. */
export const TOOLS = resolve('test/tools/node_modules');

export const withoutTools =
  process.env.OAS_ALL_TESTS && existsSync(TOOLS)
    ? undefined
    : 'skipped: it needs OAS_ALL_TESTS=1, after `npm ci --prefix test/tools`';

/** Skips a test and says why. In CI, a test must not go missing unseen. */
export function skipBecause(reason, skip) {
  if (!reason) return;
  if (process.env.OAS_ALL_TESTS) throw new Error(reason);
  process.stderr.write(`\n${reason}\n`);
  skip(reason);
}
