// The `file` of an output with `each`, such as `docs/{tag}.json`.

import { normalize } from 'node:path';
import { fileFor, TAG_PLACEHOLDER } from '../text/tag-pattern.js';
import { freeName } from '../text/wording.js';

/** What the placeholder has to stand for, so that the pattern gives the name. */
export function stemIn(name: string, pattern: string): string | undefined {
  const placeholders = pattern.split(TAG_PLACEHOLDER).length - 1;
  if (placeholders === 0) return undefined;
  const start = pattern.indexOf(TAG_PLACEHOLDER);
  const stem = name.slice(start, start + (name.length - fileFor(pattern, '').length) / placeholders);
  return /^[^/\\]+$/.test(stem) && fileFor(pattern, stem) === name ? stem : undefined;
}

/** Whether an output of the config builds this file, by its very name or with `each`. */
export const buildsFile = (pattern: string, file: string): boolean =>
  normalize(pattern) === normalize(file) || stemIn(normalize(file), normalize(pattern)) !== undefined;

/** A file name for each tag that stays in its folder and differs from the others, also where case does not count. */
export function fileStems(tags: readonly string[]): Map<string, string> {
  const safe = (tag: string): string =>
    tag
      .normalize()
      .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
      .replace(/^[.-]+|[.-]+$/g, '')
      .slice(0, 60)
      .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_') || 'tag';
  const taken = new Set<string>();
  const stems = new Map<string, string>();
  // A tag that is a good name as it is keeps it.
  for (const tag of tags.toSorted().sort((a, b) => Number(safe(a) !== a) - Number(safe(b) !== b))) {
    const stem = freeName(safe(tag), '-', (name) => taken.has(name.toLowerCase()));
    taken.add(stem.toLowerCase());
    stems.set(tag, stem);
  }
  return stems;
}
