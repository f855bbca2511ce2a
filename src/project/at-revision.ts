// The project as it was at one git revision: its config, its outputs and their content.

import { basename } from 'node:path';
import type { Config, ConfigReader } from '../config/config.js';
import { CONFIG_NAMES, findConfig } from '../config/find-config.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Repository } from '../io/git.js';
import type { GitFiles } from '../io/git-files.js';
import { MissingSubmodule } from '../io/git-snapshot.js';
import type { Host } from '../io/host.js';
import { realPath } from '../io/paths.js';
import { printJson } from '../syntax/json/print.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { cached, lazy } from '../value/memo.js';
import { type Built, buildConfig, filesOfConfig } from './build.js';
import { declaredOutputs, documentsMatching } from './declared-outputs.js';
import { SpentEntries } from './entries.js';
import { twinsOf } from './markdown-outputs.js';

export interface Predecessor {
  readonly content: Uint8Array;
  /** What it is, for the report: `main:docs/public.json`. */
  readonly description: string;
}

export interface Today {
  readonly files: Files;
  readonly isStaged: boolean;
  readonly host: Host;
}

const withoutDocument = ({ description }: Predecessor): OasError =>
  new OasError(
    `${description} is Markdown, which cannot be compared, and that revision cannot be built again. Commit a JSON file beside it, with "file: [api.md, api.json]", or commit the export.`,
  );

export class ProjectAtRevision {
  private readonly files: GitFiles;
  private readonly renames: () => Promise<Map<string, string>>;

  constructor(
    repository: Repository,
    private readonly revision: string,
    tree: string,
    private readonly today: Today,
  ) {
    this.files = repository.filesIn(tree, revision);
    this.renames = lazy(() => repository.renamesSince(tree, today.isStaged));
  }

  /** The file from which git thinks that one of today's was renamed. */
  async formerNameOf(file: string): Promise<string | undefined> {
    return (await this.renames()).get(realPath(file));
  }

  /** The config at the same place, or else the one that has since been renamed or moved. */
  async config(file: string): Promise<ConfigReader | undefined> {
    if (await this.files.has(file)) return findConfig(this.files, file);
    const renamed = await this.formerNameOf(file);
    if (renamed) return findConfig(this.files, renamed);
    const gone = [];
    const names = [...CONFIG_NAMES, basename(file)];
    for (const old of await this.files.snapshot.files())
      if (names.includes(basename(old)) && !(await this.today.files.has(old))) gone.push(old);
    if (gone.length > 1)
      throw new OasError(
        `cannot tell which config at ${this.revision} became ${this.files.nameOf(file)}. Move it with \`git mv\`.`,
        { details: gone.map((old) => this.files.nameOf(old)) },
      );
    return gone[0] === undefined ? undefined : findConfig(this.files, gone[0]);
  }

  /** Only the old export tells over which tags an output fanned out. Without it, the committed files have to. */
  async outputFiles(config: ConfigReader): Promise<string[]> {
    const outputs = declaredOutputs(config);
    if (!outputs.some(({ isEach }) => isEach)) return outputs.map(({ file }) => file);
    const named = await this.asItWas(config, filesOfConfig).catch(asOasError);
    if (!(named instanceof OasError)) return named;
    const found: string[] = [];
    for (const { file, isEach } of outputs) {
      const files = isEach ? await documentsMatching(file, config, this.files) : [file];
      if (files.length === 0) throw named;
      found.push(...files);
    }
    return [...new Set(found)];
  }

  async stored(file: string): Promise<Predecessor | undefined> {
    const content = await this.files.find(file);
    return content && { content, description: `${this.revision}:${this.files.nameOf(file)}` };
  }

  /** One of the old config's outputs: as it was committed, or else built anew. A twin stands in for a Markdown file. */
  async output(file: string, config: ConfigReader): Promise<Predecessor> {
    const committed = (name: string): Promise<Predecessor | undefined> =>
      this.stored(name).catch((error: unknown) => {
        if (error instanceof MissingSubmodule) return undefined;
        throw error;
      });
    const stored = await committed(file);
    if (stored && !isMarkdownReference(stored.content)) return stored;
    for (const twin of stored ? twinsOf(file, config) : []) {
      const other = await committed(twin);
      if (other && !isMarkdownReference(other.content)) return other;
    }
    const outputs = await this.rebuilt(config).catch((error: unknown) => {
      throw stored ? withoutDocument(stored) : error;
    });
    const built = outputs.find((output) => output.file === file);
    if (!built) throw this.refusal(`that revision's config does not build ${this.files.nameOf(file)}.`);
    const text = isMarkdownReference(built.text) ? printJson(built.document.root) : built.text;
    return { content: Buffer.from(text), description: `${built.name} as built from ${this.revision}` };
  }

  private readonly rebuilt = cached(
    async (config: ConfigReader): Promise<readonly Built[]> => (await this.asItWas(config, buildConfig)).outputs,
  );

  /** Does a job with the old config, its plugins and its export. */
  private async asItWas<Result>(
    config: ConfigReader,
    job: (config: Config & { isQuiet: boolean }, files: Files, host: Host) => Promise<Result>,
  ): Promise<Result> {
    const input = config.input();
    if (input && 'command' in input) throw this.refusal("that revision's input is a command.");
    const { host } = this.today;
    const result = await this.files
      .during(host, async () => job({ ...(await config.whole(host.env)), isQuiet: true }, this.files, host))
      .catch(asOasError);
    if (result instanceof OasError) throw this.refusal(result.summary);
    return result;
  }

  private refusal(cause: string): OasError {
    return new OasError(
      `an output is not in git at ${this.revision}, and cannot be built as it was: ${cause} Commit the outputs, or the export.`,
    );
  }
}

/** What a config was at a revision, if it was there. */
export async function configAt(
  repository: Repository,
  revision: string,
  config: ConfigReader,
  today: Today,
): Promise<ConfigReader | undefined> {
  const tree = repository.contains(config.file) ? await repository.treeOf(revision) : undefined;
  return tree === undefined ? undefined : new ProjectAtRevision(repository, revision, tree, today).config(config.file);
}

/** The entries of a config that are spent since a revision. */
export const spentAt = async (...place: Parameters<typeof configAt>): Promise<SpentEntries> =>
  new SpentEntries(await configAt(...place));
