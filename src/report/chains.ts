import type { Chain } from '../openapi/references/chains.js';
import { printable } from './escape.js';

export function renderChains(schema: string, chains: readonly Chain[]): string {
  const title =
    chains.length === 0
      ? `No operation uses ${schema}. \`prune\` and \`split\` remove it.`
      : `Uses of ${schema}: ${chains.length}`;
  return [title, ...chains.map(({ from, steps }) => `  - ${from}: ${steps.join(' → ')}`)]
    .map((line) => `${printable(line)}\n`)
    .join('');
}
