/** `*` matches within a segment and `**` across segments. Everything else, braces and brackets too, is literal. */
export function matchesGlob(glob: string, text: string): boolean {
  // Tracking the positions reached keeps the time bounded, where a regular expression would backtrack.
  let reached = [0];
  for (const part of glob.match(/\*+|[^*]+/g) ?? []) {
    const next = new Set<number>();
    for (const start of reached) {
      if (part.startsWith('*')) {
        const slash = part === '*' ? text.indexOf('/', start) : -1;
        for (let end = start; end <= (slash < 0 ? text.length : slash); end++) next.add(end);
      } else if (text.startsWith(part, start)) next.add(start + part.length);
    }
    reached = [...next];
  }
  return reached.includes(text.length);
}

/** Whether one of the globs matches one of the texts. */
export const matchesAny = (globs: readonly string[], ...texts: readonly string[]): boolean =>
  globs.some((glob) => texts.some((text) => matchesGlob(glob, text)));
