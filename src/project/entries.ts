// Where an accepted entry counts, and when it is spent.

import { normalize } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { buildsFile } from '../config/each-pattern.js';
import type { Accepted } from '../config/policy.js';
import type { Document } from '../openapi/document.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { matchesAny } from '../text/glob.js';

export const isForOutput = ({ outputs }: Accepted, output: string | undefined): boolean =>
  !outputs || (output !== undefined && outputs.some((named) => normalize(named) === normalize(output)));

/** The operation is given as `GET /books`, and a change that has none is only for the entries that name none. */
export function isForOperation({ operations, paths }: Accepted, operation: string | undefined): boolean {
  if (operation === undefined) return !operations && !paths;
  const path = operation.slice(operation.indexOf(' ') + 1);
  return (!operations || operations.includes(operation)) && (!paths || matchesAny(paths, path));
}

/** A note for each glob that can match no route. One that matches the name of a webhook is in order. */
export function pathNotes(entries: readonly Accepted[], documents: readonly Document[]): string[] {
  const isDead = (glob: string): boolean =>
    !/^(\*?\/|\*\*)/.test(glob) && !documents.flatMap(operationsOf).some(({ path }) => matchesAny([glob], path));
  return entries.flatMap(({ place, paths = [] }) =>
    paths.filter(isDead).map((glob) => `${place}: the path "${glob}" can match no route, since each starts with "/".`),
  );
}

/** The entries with a fingerprint that the compared revision holds. Their changes lie before it, so they are spent. */
export class SpentEntries {
  private readonly held: readonly Accepted[];
  private readonly oldOutputs: readonly string[];

  /** Without a config at that revision, nothing is spent. */
  constructor(oldConfig?: ConfigReader) {
    const entries = oldConfig?.formerEntries() ?? [];
    this.held = entries.filter(({ fingerprint }) => fingerprint !== undefined);
    this.oldOutputs = oldConfig && this.held.length > 0 ? oldConfig.outputFiles().map(({ file }) => file) : [];
  }

  /** One fingerprint may be accepted for one output or operation now, and for another later. */
  covers(entry: Accepted, output: string | undefined, operation: string | undefined): boolean {
    // An output may have been renamed together with its entries, which must not revive them.
    const mayBeRenamed = output !== undefined && !this.oldOutputs.some((pattern) => buildsFile(pattern, output));
    return this.held.some(
      (old) =>
        old.fingerprint === entry.fingerprint &&
        old.occurrence === entry.occurrence &&
        (mayBeRenamed || isForOutput(old, output)) &&
        isForOperation(old, operation),
    );
  }

  /** Whether nothing is left that the entry could accept. */
  has(entry: Accepted): boolean {
    const { outputs = [undefined], operations = [undefined] } = entry;
    return outputs.every((output) => operations.every((operation) => this.covers(entry, output, operation)));
  }

  /** The `occurrence` with which a new entry for this fingerprint is not spent. */
  nextOccurrence(fingerprint: string): number {
    const held = this.held.filter((old) => old.fingerprint === fingerprint);
    return Math.max(0, ...held.map(({ occurrence }) => occurrence)) + 1;
  }
}
