import { OasError } from '../error.js';
import { count } from '../text/wording.js';

/** Call it before writing anything. */
export function refuseWarnings(
  warnings: readonly string[],
  isStrict: boolean | undefined,
  advice: readonly string[] = [],
): void {
  if (isStrict && warnings.length > 0)
    throw new OasError(
      `strict mode allows no warning, and there ${warnings.length === 1 ? 'is' : 'are'} ${count(warnings.length, 'warning')}:`,
      { details: [...warnings, ...advice] },
    );
}
