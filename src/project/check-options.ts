import { OasError } from '../error.js';
import { shellWord } from '../text/wording.js';
import type { RunOptions } from './run.js';

export interface CheckOptions extends RunOptions {
  /** Judge the files in git's index. */
  readonly staged?: boolean;
  /** Also fail on breaking changes since this git revision. */
  readonly against?: string;
  /** Compare with the commit at which HEAD left `against`. */
  readonly mergeBase?: boolean;
  /** Record the breaking changes as accepted instead of failing on them. */
  readonly accept?: boolean;
  /** Why they are accepted. */
  readonly reason?: string;
}

/** The arguments of the command that accepts what this check finds. */
export function acceptArguments({ against = 'HEAD', mergeBase, config }: CheckOptions): string {
  const flags = [...(mergeBase ? ['--merge-base'] : []), ...(config === undefined ? [] : ['--config', config])];
  return `check ${['--against', against, ...flags].map(shellWord).join(' ')} --accept`;
}

export const acceptCommand = (options: CheckOptions): string => `\`oas-tool ${acceptArguments(options)}\``;

export function checkUsage(options: CheckOptions): void {
  const { staged, against, mergeBase, accept, reason } = options;
  if (reason !== undefined && !accept) throw new OasError('--reason goes with --accept.');
  if (against === '') throw new OasError('--against needs a revision, and this one is empty.');
  const [, start] = /^([^:{]+?)\.\./.exec(against ?? '') ?? [];
  if (start)
    throw new OasError(
      `--against takes one revision, not a range. For this branch's own changes, use --against ${shellWord(start)} --merge-base.`,
    );
  if (against === undefined && (mergeBase || accept))
    throw new OasError(`${accept ? '--accept' : '--merge-base'} needs --against.`);
  if (accept && staged)
    throw new OasError(
      `--accept edits a file on the disk, so it cannot go with --staged. Run ${acceptCommand(options)}, and stage that file.`,
    );
}
