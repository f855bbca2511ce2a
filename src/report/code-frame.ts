import type { Item } from './report.js';

const WIDTH = 100;

/** The line of a finding between its neighbours, with a mark under its place. */
export function codeFrame({ place: { line, column }, lineAt }: Item): string[] {
  // An export may be one long line.
  const from = column > WIDTH ? column - WIDTH / 2 : 0;
  const gutter = (label: unknown): string => `${String(label).padStart(String(line + 1).length + 6)} | `;
  return [line - 1, line, line + 1].flatMap((number) => {
    const text = lineAt?.(number)
      ?.slice(from, from + WIDTH)
      .replaceAll('\t', ' ');
    if (text === undefined) return [];
    return [gutter(number) + text, ...(number === line ? [`${gutter('') + ' '.repeat(column - 1 - from)}^`] : [])];
  });
}
