// The `file` of an output with `each`, such as `docs/{tag}.json`.

export const TAG_PLACEHOLDER = '{tag}';

export const fileFor = (pattern: string, stem: string): string => pattern.split(TAG_PLACEHOLDER).join(stem);

/** What the placeholder has to stand for, so that the pattern gives the name. */
export function stemIn(name: string, pattern: string): string | undefined {
  const placeholders = pattern.split(TAG_PLACEHOLDER).length - 1;
  if (placeholders === 0) return undefined;
  const start = pattern.indexOf(TAG_PLACEHOLDER);
  const stem = name.slice(start, start + (name.length - fileFor(pattern, '').length) / placeholders);
  return /^[^/\\]+$/.test(stem) && fileFor(pattern, stem) === name ? stem : undefined;
}
