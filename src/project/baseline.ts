// Finds what each output was at a git revision. An output counts as new only when that revision's config shows so.
import { relative } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { OasError } from '../error.js';
import type { Repository } from '../io/git.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { type Predecessor, ProjectAtRevision, type Today } from './at-revision.js';
import type { Built } from './build.js';
import { audienceOf } from './declared-outputs.js';
import { SpentEntries } from './entries.js';
import { guessRenames, type NewOutputName, type OutputName } from './renames.js';

export interface Baseline {
  /** As the report calls it. */
  readonly revision: string;
  /** None for an output that is new. */
  readonly predecessors: ReadonlyMap<Built, Predecessor>;
  /** The files that the old config built and today's does not, as that config names them. */
  readonly removed: readonly string[];
  readonly spent: SpentEntries;
}

export interface Project extends Today {
  readonly config: ConfigReader;
  readonly outputs: readonly Built[];
}

type Pairing = Omit<Baseline, 'revision' | 'spent'>;

const nameIn = (config: ConfigReader, file: string): OutputName => ({
  file,
  path: relative(config.folder, file),
  audience: audienceOf(file, config),
});

async function pairByConfig(
  oldConfig: ConfigReader,
  history: ProjectAtRevision,
  { config, outputs }: Project,
): Promise<Pairing> {
  const oldFiles = await history.outputFiles(oldConfig);
  const went = oldFiles.filter((old) => !outputs.some(({ file }) => file === old)).map((old) => nameIn(oldConfig, old));
  const came: NewOutputName[] = [];
  for (const { file } of outputs.filter((output) => !oldFiles.includes(output.file)))
    came.push({ ...nameIn(config, file), formerName: await history.formerNameOf(file) });
  const renames = guessRenames(came, went);

  const predecessors = new Map<Built, Predecessor>();
  for (const output of outputs) {
    const old = renames.get(output.file) ?? output.file;
    // A file may have been committed before a config built it. Markdown from then has no document to compare.
    if (!oldFiles.includes(old) && isMarkdownReference(output.text)) continue;
    const predecessor = oldFiles.includes(old) ? await history.output(old, oldConfig) : await history.stored(old);
    if (predecessor) predecessors.set(output, predecessor);
  }
  const renamed = new Set(renames.values());
  return { predecessors, removed: went.filter(({ file }) => !renamed.has(file)).map(({ path }) => path) };
}

/** For a revision that had no config. */
async function pairByFiles(
  repository: Repository,
  history: ProjectAtRevision,
  { config, outputs }: Project,
): Promise<Pairing> {
  const predecessors = new Map<Built, Predecessor>();
  for (const output of outputs.filter(({ text }) => !isMarkdownReference(text))) {
    const stored = await history.stored((await history.formerNameOf(output.file)) ?? output.file);
    if (stored) predecessors.set(output, stored);
    else if (await repository.ignores(config.file))
      throw new OasError(
        `neither ${output.name} nor the config is in git, so there is nothing to compare. Commit the config.`,
      );
  }
  return { predecessors, removed: [] };
}

/** The revision to compare with. Before the first commit, it has no tree. */
interface Past {
  readonly repository: Repository;
  readonly revision: string;
  readonly tree: string | undefined;
}

export async function pastAt(against: string, mergeBase: boolean, repository: Repository): Promise<Past> {
  const commit = mergeBase ? await repository.mergeBaseWith(against) : against;
  return { repository, revision: mergeBase ? commit.slice(0, 10) : against, tree: await repository.treeOf(commit) };
}

export async function baselineOf({ repository, revision, tree }: Past, project: Project): Promise<Baseline> {
  if (tree === undefined) return { revision, predecessors: new Map(), removed: [], spent: new SpentEntries() };
  const { config } = project;
  if (!repository.contains(config.file))
    throw new OasError(`${config.source.name} lies outside this git repository. Run check in its own.`);
  const history = new ProjectAtRevision(repository, revision, tree, project);
  const oldConfig = await history.config(config.file);
  const pairing = oldConfig ? pairByConfig(oldConfig, history, project) : pairByFiles(repository, history, project);
  return { revision, ...(await pairing), spent: new SpentEntries(oldConfig) };
}
