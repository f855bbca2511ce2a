import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { skipBecause, TOOLS, withoutTools } from './tools.js';

export const onPath = (name) => spawnSync('sh', ['-c', 'command -v "$0"', name], { encoding: 'utf8' }).stdout?.trim();
const chromium = process.env.OAS_CHROMIUM || onPath('chromium');
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Opens a page from the disk, or as if it were served at `address`. Any other request is recorded, and goes nowhere. */
export async function opened(file, skip, address = pathToFileURL(file).href) {
  skipBecause(
    withoutTools ?? (chromium ? undefined : 'skipped: there is no chromium on the PATH, and no OAS_CHROMIUM'),
    skip,
  );
  const browser = await createRequire(`${TOOLS}/`)('playwright-core').chromium.launch({
    executablePath: chromium,
    args: QUIET,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  await page.route(/^https?:/, (route) => {
    const request = route.request();
    if (request.isNavigationRequest()) return route.fulfill({ path: file });
    requests.push({ url: request.url(), accept: request.headers().accept });
    return route.abort();
  });
  await page.goto(address);
  return { page, requests };
}

export const soon = (check) => vi.waitFor(check, { timeout: 30_000 });
