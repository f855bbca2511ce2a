// Most commits leave the API alone. So `check --staged` remembers its last pass under `.git`, with hashes of all that
// it read, and repeats the result while they still match.

import { join } from 'node:path';
import { OasError } from '../error.js';
import { type Files, findOnDisk } from '../io/files.js';
import type { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { toolIdentity } from '../io/identity.js';
import { type Digests, digestOf, hasContents, hasListings, RecordedFiles } from '../io/recorded-files.js';
import { writeFiles } from '../io/write-files.js';
import type { Judgement } from './check-files.js';
import type { CheckOptions } from './check-options.js';
import type { ProjectCheck } from './check-result.js';

interface Pass {
  /** The tool and the options. */
  readonly asked: string;
  readonly contents: Digests;
  readonly listings: Digests;
  /** Hashes, since the values may be secret. */
  readonly environment: Digests;
  readonly result: ProjectCheck;
}

const digestsOf = (names: readonly string[], env: Host['env']): Digests =>
  Object.fromEntries(names.map((name) => [name, digestOf(env[name] ?? '')]));

/** A record that is damaged, or that another version wrote, is as good as none. */
async function passIn(file: string, asked: string): Promise<Pass | undefined> {
  try {
    const pass: Pass = JSON.parse(String(await findOnDisk(file)));
    return pass.asked === asked && pass.contents && pass.listings && pass.environment && pass.result ? pass : undefined;
  } catch {
    return undefined;
  }
}

/** A revision that has the very same files has no change to judge, whatever else its commit holds. */
async function isAsAt(revision: string | undefined, contents: Digests, repository: Repository): Promise<boolean> {
  if (revision === undefined) return true;
  const tree = await repository.treeOf(revision);
  return tree !== undefined && hasContents(repository.filesIn(tree, revision), contents);
}

/** The result of `judge` for the staged files, which it is spared if nothing has changed since they last passed. */
export async function unlessPassedBefore(
  { config, strict = false, against }: CheckOptions,
  { files, repository, host }: { readonly files: Files; readonly repository: Repository; readonly host: Host },
  judge: (files: Files) => Promise<Judgement>,
): Promise<ProjectCheck> {
  const name = digestOf(JSON.stringify([host.cwd, config, against === undefined])).slice(0, 16);
  const file = join(await repository.gitFolder(), 'oas-tool', `pass-${name}.json`);
  const asked = JSON.stringify([toolIdentity(), host.cwd, config, strict, against]);

  const last = await passIn(file, asked);
  const isUnchanged =
    last &&
    Object.entries(last.environment).every(([name, digest]) => digestsOf([name], host.env)[name] === digest) &&
    (await hasContents(files, last.contents)) &&
    (await hasListings(files, last.listings)) &&
    (await isAsAt(against, last.contents, repository));
  if (isUnchanged) return last.result;

  const recorded = new RecordedFiles(files);
  const { result, environment, isRepeatable } = await judge(recorded);
  const { contents, listings, hasImported } = recorded;
  const isPlainPass = result.sections.every(({ isFailure, items }) => !isFailure && items.length === 0);
  if (isPlainPass && isRepeatable && !hasImported && (await isAsAt(against, contents, repository))) {
    const pass: Pass = { asked, contents, listings, environment: digestsOf(environment, host.env), result };
    try {
      writeFiles([{ file, text: JSON.stringify(pass) }]);
    } catch (error) {
      // Where `.git` is read-only, the next check only takes longer.
      if (!(error instanceof OasError)) throw error;
    }
  }
  return result;
}
