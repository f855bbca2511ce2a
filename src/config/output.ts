import { AUDIENCES_BY } from '../api-platform/audiences.js';
import { admits, nearMissAmong, nearMissBetween } from '../decorators/split/audience.js';
import { split } from '../decorators/split/index.js';
import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import type { Step } from '../pipeline/decorator.js';
import { checkOptions, type Options } from '../pipeline/options.js';
import type { OutputForm } from '../print/formats.js';
import { TAG_PLACEHOLDER } from '../text/tag-pattern.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { fileStems } from './each-pattern.js';

const { tag: _, ...allButTag } = split.definition.options;

/** The options of `split` that leave the choice of the tag open. */
export const EACH_OPTIONS = allButTag;
export type EachOptions = Options<typeof EACH_OPTIONS>;

/** A file to build, or with `each`, one for every tag. */
export interface Output extends OutputForm {
  readonly steps: readonly Step[];
  readonly each?: {
    /** For the split that comes before the steps. */
    readonly options: EachOptions;
    fileFor(stem: string): string;
  };
  /** Where the config names it, for errors. */
  readonly place?: string;
}

export const eachOptions = (given: Readonly<Record<string, unknown>>): EachOptions => checkOptions(EACH_OPTIONS, given);

/** The tags of the operations that are not excluded. One that is nearly an excluded or a more common tag is refused. */
function tagsToSplitBy(document: Document, options: EachOptions): string[] {
  const audience = { ...options, tag: [] };
  const audiences = AUDIENCES_BY[options.by];
  const inUse = new Set(audiences.in(document).keys());
  const kept = operationsOf(document).filter((operation) => admits(audience, audiences.of(operation)));
  for (const operation of kept) {
    const nearMiss = nearMissAmong(audience, audiences.of(operation), inUse);
    if (nearMiss) throw new OasError(`${labelOf(operation)} would be published, but ${nearMiss}`);
  }
  const uses = kept.flatMap(audiences.of);
  const slip = nearMissBetween(audience, uses);
  const mistyped = slip && kept.find((operation) => audiences.of(operation).includes(slip.name));
  if (mistyped) throw new OasError(`${labelOf(mistyped)} would get a file of its own, but ${slip.reason}`);
  const tags = [...new Set(uses)];
  if (tags.length > 0) return tags;
  throw new OasError(
    `there is nothing to split by.${options.by === 'tags' ? '' : ' Without x-apiplatform-tag, try --by tags.'}`,
  );
}

/** One document to build, and the files that it is written to. */
export interface Target {
  readonly steps: readonly Step[];
  /** With `each`, the tag as it stands in the names of its files. */
  readonly stem?: string;
  readonly files: readonly Omit<Output, 'steps' | 'each'>[];
}

/** The documents to build. The files of one output share its steps, and `each` gives a document for every tag. */
export function fanOut(outputs: readonly Output[], document: Document): Target[] {
  return [...groupBy(outputs, ({ steps }) => steps)].flatMap(([steps, files]): Target[] => {
    const options = files[0]?.each?.options;
    if (!options) return [{ steps, files }];
    return Array.from(fileStems(tagsToSplitBy(document, options)), ([tag, stem]) => ({
      steps: [split({ ...options, tag }), ...steps],
      stem,
      files: files.map(({ each, ...output }) => ({ ...output, file: each?.fileFor(stem) ?? output.file })),
    }));
  });
}

/** For each output that fans out, what is in none of its files. */
export const fanOutNotes = (outputs: readonly Output[], document: Document): string[] =>
  outputs.flatMap(({ each, file }) => {
    if (!each) return [];
    const audiences = AUDIENCES_BY[each.options.by];
    const untagged = operationsOf(document).filter((operation) => audiences.of(operation).length === 0);
    const built = [...tagsToSplitBy(document, each.options), ...each.options.excludeTag];
    const unbuilt = [...audiences.in(document).keys()].filter((tag) => !built.includes(tag));
    return [
      ...(untagged.length > 0
        ? [
            `${file} leaves out ${count(untagged.length, 'operation')} with no ${each.options.by === 'tags' ? 'tag' : 'mark'}.`,
          ]
        : []),
      ...(unbuilt.length > 0
        ? [`${file} has no file for ${someOf(unbuilt)}, since each of those operations is excluded.`]
        : []),
    ];
  });

export const placeholderWarnings = (outputs: readonly Output[]): string[] =>
  outputs
    .filter(({ file, each }) => !each && file.includes(TAG_PLACEHOLDER))
    .map(({ file }) => `${file} is one file with that very name. To get one for each audience, use "each".`);
