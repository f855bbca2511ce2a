// Finds what each output was at a git revision. An output counts as new only when that revision's config shows so.
import { basename, dirname, relative, resolve } from 'node:path';
import type { Config, ConfigReader } from '../config/config.js';
import { CONFIG_NAMES, findConfig } from '../config/find-config.js';
import { TAG_PLACEHOLDER } from '../config/output.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { realPath } from '../io/write-files.js';
import { matchesGlob } from '../text/glob.js';
import { lazy } from '../value/memo.js';
import { type Built, buildConfig } from './build.js';

interface Revision {
  /** As the report calls it. */
  readonly name: string;
  /** None before the first commit. */
  readonly tree: string | undefined;
}

export interface Predecessor {
  readonly content: Uint8Array;
  /** What it is, for the report: `main:docs/public.json`. */
  readonly description: string;
}

export interface Baseline {
  /** As the report calls it. */
  readonly revision: string;
  /** None for an output that is new. */
  readonly predecessors: ReadonlyMap<Built, Predecessor>;
  /** The files that the old config built and today's does not, as that config names them. */
  readonly removed: readonly string[];
}

class History {
  private readonly files: Files;
  readonly renames: () => Promise<Map<string, string>>;

  constructor(
    private readonly repository: Repository,
    private readonly revision: Revision & { readonly tree: string },
    private readonly today: Files,
    isStaged: boolean,
  ) {
    this.files = repository.filesIn(revision.tree, revision.name);
    this.renames = lazy(() => repository.renamesSince(revision.tree, isStaged));
  }

  /** The config at the same place, or else the one that has since been renamed or moved. */
  async config(file: string): Promise<ConfigReader | undefined> {
    if (await this.files.has(file)) return findConfig(this.files, file);
    const renamed = (await this.renames()).get(realPath(file));
    if (renamed) return findConfig(this.files, renamed);
    const gone = [];
    const names = [...CONFIG_NAMES, basename(file)];
    for (const old of await this.repository.filesOf(this.revision.tree))
      if (names.includes(basename(old)) && !(await this.today.has(old))) gone.push(old);
    if (gone.length > 1)
      throw new OasError(
        `cannot tell which config at ${this.revision.name} became ${this.today.nameOf(file)}. Move it with \`git mv\`.`,
        { details: gone.map((old) => this.today.nameOf(old)) },
      );
    return gone[0] === undefined ? undefined : findConfig(this.files, gone[0]);
  }

  /** Only the old export tells over which tags an output fanned out. Without it, the committed files have to. */
  async outputFiles(reader: ConfigReader, rebuilt: () => Promise<readonly Built[]>): Promise<string[]> {
    const outputs = reader.outputFiles().map(({ file, isEach }) => ({ file: resolve(reader.folder, file), isEach }));
    if (!outputs.some(({ isEach }) => isEach)) return outputs.map(({ file }) => file);
    const built = await rebuilt().catch(asOasError);
    if (!(built instanceof OasError)) return built.map(({ file }) => file);
    const committed = await this.repository.filesOf(this.revision.tree);
    return outputs.flatMap(({ file, isEach }) => {
      const files = isEach
        ? committed.filter((old) => matchesGlob(realPath(file).replaceAll(TAG_PLACEHOLDER, '*'), old))
        : [file];
      if (files.length === 0) throw built;
      return files;
    });
  }

  async stored(file: string): Promise<Predecessor | undefined> {
    const bytes = await this.files.find(file);
    const description = `${this.revision.name}:${this.today.nameOf(file)}`;
    return bytes && { content: bytes, description };
  }

  /** Builds the old outputs anew, for those that were never committed. */
  async rebuild(reader: ConfigReader, host: Host): Promise<readonly Built[]> {
    const refusal = (cause: string): OasError =>
      new OasError(
        `an output is not in git at ${this.revision.name}, and cannot be built as it was: ${cause} Commit the outputs, or the export.`,
      );
    const input = reader.input();
    if (input && 'command' in input) throw refusal("that revision's input is a command.");
    const built = await reader
      .whole()
      .then((config) => buildConfig({ ...config, isQuiet: true }, this.files, host))
      .catch(asOasError);
    if (built instanceof OasError) throw refusal(built.summary);
    return built.outputs;
  }
}

const stemOf = (file: string): string => file.replace(/\.\w+$/, '');

export async function baselineOf(
  { against, mergeBase }: { readonly against: string; readonly mergeBase: boolean },
  repository: Repository,
  today: {
    readonly config: Config;
    readonly outputs: readonly Built[];
    readonly files: Files;
    readonly isStaged: boolean;
    readonly host: Host;
  },
): Promise<Baseline> {
  const commit = mergeBase ? await repository.mergeBaseWith(against) : against;
  const name = mergeBase ? commit.slice(0, 10) : against;
  const tree = await repository.treeOf(commit);
  const predecessors = new Map<Built, Predecessor>();
  if (tree === undefined) return { revision: name, predecessors, removed: [] };
  const { config, outputs, files, isStaged } = today;
  if (repository.pathOf(config.file) === undefined)
    throw new OasError(`${files.nameOf(config.file)} lies outside this git repository. Run check in its own.`);
  const history = new History(repository, { name, tree }, files, isStaged);
  const oldConfig = await history.config(config.file);
  const oldFolder = oldConfig?.folder ?? dirname(config.file);
  const rebuilt = lazy(() => history.rebuild(oldConfig as ConfigReader, today.host));
  const oldFiles = oldConfig ? await history.outputFiles(oldConfig, rebuilt) : [];
  const unclaimed = new Set(oldFiles.filter((old) => !outputs.some(({ file }) => file === old)));

  const oldFileOf = async ({ file, configured }: Built): Promise<string> => {
    if (oldFiles.includes(file) || (oldConfig && unclaimed.size === 0)) return file;
    const renamed = (await history.renames()).get(realPath(file));
    // git sees no rename where the file is not tracked, or has changed its syntax.
    const candidates = [...unclaimed].filter(
      (old) => realPath(old) === renamed || stemOf(old) === stemOf(resolve(oldFolder, configured)),
    );
    const isOnlyChange =
      unclaimed.size === 1 && outputs.filter((output) => !oldFiles.includes(output.file)).length === 1;
    return candidates[0] ?? (isOnlyChange ? [...unclaimed][0] : oldConfig ? undefined : renamed) ?? file;
  };

  for (const output of outputs) {
    const old = await oldFileOf(output);
    unclaimed.delete(old);
    const stored = await history.stored(old);
    const built = !stored && oldFiles.includes(old) ? (await rebuilt()).find(({ file }) => file === old) : undefined;
    if (!stored && !oldConfig && (await repository.ignores(config.file)))
      throw new OasError(
        `neither ${output.name} nor the config is in git, so there is nothing to compare. Commit the config.`,
      );
    const predecessor = built
      ? { content: Buffer.from(built.text), description: `${built.name} as built from ${name}` }
      : stored;
    if (predecessor) predecessors.set(output, predecessor);
  }
  return { revision: name, predecessors, removed: [...unclaimed].map((file) => relative(oldFolder, file)) };
}
