// `--approved`: all that a file does not approve is hidden.

import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import type { Mark } from '../../openapi/marks/marks.js';
import type { StepContext } from '../../pipeline/context.js';
import { decode } from '../../syntax/decode.js';
import { fileFor, TAG_PLACEHOLDER } from '../../text/tag-pattern.js';
import { shellWord } from '../../text/wording.js';
import { PathSet } from '../../value/path-tree.js';
import { ApprovalsFile } from '../../visibility/approvals/file.js';
import { Review } from '../../visibility/approvals/review.js';
import { withDependents } from '../../visibility/remove-parts.js';

function fileNamed(pattern: string, { stem }: StepContext): string {
  if (stem !== undefined) return fileFor(pattern, stem);
  if (!pattern.includes(TAG_PLACEHOLDER)) return pattern;
  throw new OasError(`${pattern} has ${TAG_PLACEHOLDER}, which stands for an audience only in an output with "each".`);
}

/** `marks` are those that the step rejects anyway. */
export async function reviewOf(
  document: Document,
  pattern: string,
  marks: readonly Mark[],
  context: StepContext,
): Promise<Review> {
  if (pattern === '') throw new OasError('--approved needs a file, and this name is empty.');
  const file = fileNamed(pattern, context);
  const bytes = await (context.readApprovals ?? context.readFile)(file).catch((error: unknown) => {
    if (!(error instanceof OasError)) throw error;
    throw new OasError(`${error.message} To start the approvals, run \`oas-tool approve ${shellWord(file)}\`.`);
  });
  const { decisions } = new ApprovalsFile(decode(bytes, file), file);
  const marked = marks.map(({ path }) => path).filter((path) => document.at(path) !== undefined);
  return new Review(file, decisions, document, new PathSet(withDependents(document, marked)));
}
