import { freeName } from '../text/wording.js';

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
