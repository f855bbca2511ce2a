// Judges the changes between two documents by the nearest config.

import { relative, resolve } from 'node:path';
import type { DocumentFile } from '../api-platform/read.js';
import type { ConfigReader } from '../config/config.js';
import { buildsFile } from '../config/each-pattern.js';
import type { Accepted } from '../config/policy.js';
import type { Files } from '../io/files.js';
import type { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { realPath } from '../io/paths.js';
import type { Item } from '../report/report.js';
import { someOf } from '../text/wording.js';
import { isForOutput, pathNotes, SpentEntries } from './entries.js';
import { Judge } from './judge.js';
import { changeItems } from './repaired-changes.js';

export interface DiffInput {
  readonly source: DocumentFile;
  /** Absolute. None for stdin. */
  readonly file: string | undefined;
  /** For a document that was read from git. */
  readonly git?: { readonly repository: Repository; readonly revision: string };
}

/** The output that a side is, as the config writes it. An entry may name one that has left the config. */
function outputOf({ file }: DiffInput, config: ConfigReader, entries: readonly Accepted[]): string | undefined {
  if (file === undefined) return undefined;
  const named = entries.flatMap(({ outputs = [] }) => outputs);
  const path = relative(realPath(config.folder), realPath(file));
  return (
    named.find((output) => realPath(resolve(config.folder, output)) === realPath(file)) ??
    (config.outputFiles().some((output) => buildsFile(output.file, path)) ? path : undefined)
  );
}

async function spentSince({ git }: DiffInput, config: ConfigReader, files: Files, host: Host): Promise<SpentEntries> {
  if (!git) return new SpentEntries();
  const { spentAt } = await import('./at-revision.js');
  return spentAt(git.repository, git.revision, config, { files, isStaged: false, host });
}

export async function judgedDiff(
  [base, next]: readonly [DiffInput, DiffInput],
  config: ConfigReader | undefined,
  files: Files,
  host: Host,
): Promise<{ items: Item[]; notes: string[] }> {
  if (!config) return { items: changeItems(base.source, next.source), notes: [] };
  const { outputLevels, ...policy } = config.policy();
  const forOutputs = policy.accepted.filter(({ outputs }) => outputs);
  const output =
    forOutputs.length > 0 ? (outputOf(next, config, forOutputs) ?? outputOf(base, config, forOutputs)) : undefined;
  const canBeSpent = policy.accepted.some(({ fingerprint }) => fingerprint !== undefined);
  const spent = canBeSpent ? await spentSince(base, config, files, host) : new SpentEntries();
  const judge = new Judge({ ...policy, outputLevels: new Map() }, new Date(), spent);
  const items = changeItems(base.source, next.source, judge, output);

  // Only `check` applies an output's own levels, so an entry that they need is not unused.
  const hasOwnLevels = [...outputLevels].some(([file, { size }]) => size > 0 && buildsFile(file, output ?? ''));
  const unused = judge.unusedEntries((entry) => isForOutput(entry, output) && !(entry.outputs && hasOwnLevels));
  const isOpen = ({ id, fingerprint }: Accepted): boolean =>
    items.some(
      (item) => item.level !== 'info' && item.id === id && (fingerprint ?? item.fingerprint) === item.fingerprint,
    );
  const elsewhere = forOutputs
    .filter((entry) => !isForOutput(entry, output) && !spent.has(entry) && isOpen(entry))
    .map(({ place, id, outputs = [] }) => `${place}: the ignore entry ${id} counts only for ${someOf(outputs)}.`);
  const deadPaths = pathNotes(policy.accepted, [base.source.document, next.source.document]);
  return { items, notes: [...unused, ...elsewhere, ...judge.wideEntries(), ...deadPaths] };
}
