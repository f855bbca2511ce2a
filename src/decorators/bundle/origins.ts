// A relative reference counts from the file that held it, which may be the export or a fragment.

import { dirname, isAbsolute, join, normalize } from 'node:path';
import { OasError } from '../../error.js';
import { textsAndKeysIn } from '../../fragments/variables.js';
import { percentDecoded } from '../../openapi/references/resolve.js';
import type { StepContext } from '../../pipeline/context.js';
import { cached } from '../../value/memo.js';
import { type Path, valueAt } from '../../value/pointer.js';
import type { Value } from '../../value/value.js';

export const isUrl = (reference: string): boolean => /^([a-z][a-z\d+.-]+:|\/\/)/i.test(reference);

/** The file that a reference names, counted from the config's folder like `referringFile`. */
export function fileNamedBy(reference: string, referringFile: string): string {
  const file = percentDecoded(reference.replace(/#.*/s, ''));
  if (file === '') return normalize(referringFile);
  return isAbsolute(file) ? file : join(dirname(referringFile), file);
}

/** Finds the file that held a reference of the document. */
export function referringFileFinder({
  inputFile,
  fragments,
  history,
}: StepContext): (reference: string, path: Path) => string {
  type Ask = (question: (value: Value) => boolean) => boolean;
  const sources: { file: string; ask: Ask }[] = [
    { file: inputFile ?? '.', ask: (question) => history.askInput(({ root }) => question(root)) },
    ...fragments.map(({ file, value }) => ({ file, ask: ((question) => question(value)) satisfies Ask })),
  ];
  const textsIn = cached((value: Value) => new Set(textsAndKeysIn(value)));
  return (reference, path) => {
    const referrers = sources.filter(({ ask }) => ask((value) => textsIn(value).has(reference)));
    const exact = referrers.findLast(({ ask }) => ask((value) => valueAt(value, path) === reference));
    const files = new Set(referrers.map(({ file }) => fileNamedBy(reference, file)));
    if (files.size > 1 && !exact)
      throw new OasError(
        `cannot tell whether "${reference}" names ${[...files].join(' or ')}. Put a bundle step after each step that adds it.`,
      );
    return (exact ?? referrers[0])?.file ?? '.';
  };
}
