import { relative, resolve } from 'node:path';
import { type DocumentFile, readOpenApi } from '../api-platform/read.js';
import type { Config } from '../config/config.js';
import { fanOut, fanOutNotes, placeholderWarnings, type Target } from '../config/output.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { realPath } from '../io/paths.js';
import type { FileText } from '../io/write-files.js';
import type { Environment } from '../pipeline/context.js';
import type { InternalResult } from '../pipeline/result.js';
import { finish, saidIn } from '../pipeline/result.js';
import { runSteps } from '../pipeline/run.js';
import { printOutput } from '../print/output.js';
import type { ReadPicture } from '../print/printed.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { lazy } from '../value/memo.js';
import type { Stage } from '../visibility/stage.js';
import { firstStage, restricts, stagesTo } from '../visibility/stage.js';
import { environmentIn } from './environment.js';
import { type Input, localFile, readInput } from './input.js';
import { asUnplacedFile } from './markdown-outputs.js';

export interface Built extends FileText, InternalResult {
  readonly name: string;
  /** The name of the output's first file. A document and all its renderings are one output. */
  readonly outputName: string;
  /** Its `file` as the config writes it. */
  readonly configured: string;
  readonly place: string | undefined;
  /** The steps that led to it. */
  readonly stage: Stage;
  /** The output as its readers will see it, parsed once for all the checks. */
  reread(): Promise<DocumentFile>;
}

export interface Build {
  readonly source: DocumentFile;
  /** What the steps for every output have said, and what there is to say of the list of outputs. */
  readonly shared: Pick<Stage, 'notes' | 'warnings'>;
  readonly outputs: readonly Built[];
  /** The files that the result depends on, each with what it is. */
  readonly sources: ReadonlyMap<string, string>;
}

/** What to build: a config's, or a single command's. */
type Plan = Pick<Config, 'folder' | 'steps' | 'outputs'> &
  Partial<Pick<Config, 'variables' | 'validate'>> &
  Pick<Environment, 'isQuiet' | 'verbosity'>;

/** A plan after the steps for every output. */
export interface Started {
  readonly shared: Stage;
  readonly said: Build['shared'];
  readonly targets: readonly Target[];
  readonly sources: Build['sources'];
  readonly readPicture: ReadPicture;
  /** Runs the steps of one target. */
  complete(target: Target): Promise<[Stage, InternalResult]>;
}

/** What the steps of a plan take from outside. `sources` grows as they read files. */
export function environmentFor(
  { folder, variables, validate = false, isQuiet = false, verbosity }: Plan,
  { file: inputFile }: Input,
  files: Files,
): { environment: Environment; sources: Build['sources'] } {
  const sources = new Map(inputFile ? [[inputFile, 'the input']] : []);
  const readFile = (path: string): Promise<Uint8Array> => {
    const file = localFile(folder, path);
    sources.set(file, 'a file that a step reads');
    return files.read(file);
  };

  for (const file of variables?.files ?? []) sources.set(file, 'a file that a variable reads');
  const environment = {
    ...environmentIn(folder, readFile),
    variables: variables?.values ?? new Map(),
    inputFile: inputFile && relative(folder, inputFile),
    validatesOutputs: validate,
    isQuiet,
    verbosity,
  };
  return { environment, sources };
}

export async function start(plan: Plan, input: Input, files: Files): Promise<Started> {
  const { steps, outputs, variables, verbosity } = plan;
  const { environment, sources } = environmentFor(plan, input, files);
  const shared = await runSteps(firstStage(input.source.document), steps, environment);
  async function complete({ steps: own, stem, files: [output] }: Target): Promise<[Stage, InternalResult]> {
    try {
      const stage = await runSteps(shared, own, { ...environment, stem });
      return [stage, await finish(shared, stage, verbosity)];
    } catch (cause) {
      const error = asOasError(cause);
      throw output?.place ? new OasError(`${output.place}: ${output.file}: ${error.summary}`, error) : error;
    }
  }
  const targets = fanOut(outputs, shared.document);
  const said = {
    notes: [
      ...(variables?.notes ?? []),
      ...saidIn(stagesTo(shared), 'notes'),
      ...fanOutNotes(outputs, shared.document),
    ],
    warnings: [...saidIn(stagesTo(shared), 'warnings'), ...placeholderWarnings(outputs)],
  };
  return { shared, said, targets, sources, readPicture: environment.readReferenced, complete };
}

/** Builds every output in memory, from one parse. */
export async function build(plan: Plan, input: Input, files: Files): Promise<Build> {
  const { source } = input;
  const { said, targets, sources, readPicture, complete } = await start(plan, input, files);
  const outputs: Built[] = [];
  for (const target of targets) {
    const folderNamed = target.files.find(({ file }) => /[/\\]$/.test(file))?.file;
    if (folderNamed)
      throw new OasError(`${folderNamed} is a folder. Name a file in it, such as ${folderNamed}openapi.json.`);
    const [stage, outcome] = await complete(target);
    const outputName = files.nameOf(resolve(plan.folder, target.files[0]?.file ?? ''));
    for (const form of target.files) {
      const { file: configured, place } = form;
      const file = resolve(plan.folder, configured);
      const { document } = outcome;
      const { text, ...remarks } = await printOutput(
        source,
        { document, isRestricted: stagesTo(stage).some(restricts) },
        form,
        readPicture,
      );
      const name = files.nameOf(file);
      const reread = lazy(async () =>
        isMarkdownReference(text) ? asUnplacedFile(source, document, name) : readOpenApi(text, name),
      );
      const [notes, warnings] = [
        [...outcome.notes, ...remarks.notes],
        [...outcome.warnings, ...remarks.warnings],
      ];
      outputs.push({ document, notes, warnings, stage, file, name, outputName, configured, place, text, reread });
    }
  }
  return { source, shared: said, outputs, sources };
}

/** Refuses an output that would replace another, or something that it is built from. */
export function refuseOverwrites({ outputs, sources }: Pick<Build, 'outputs' | 'sources'>): void {
  // Some file systems ignore letter case.
  const idOf = (file: string): string => realPath(file).toLowerCase();
  const claims = new Map(Array.from(sources, ([file, role]) => [idOf(file), role]));
  for (const { file, configured, place } of outputs) {
    const claim = claims.get(idOf(file));
    if (claim)
      throw new OasError(
        `${place ? `${place}: ` : ''}${configured} would overwrite ${claim}. Give it a name of its own.`,
      );
    claims.set(idOf(file), 'another output');
  }
}

export async function buildConfig(config: Config & Plan, files: Files, host: Host): Promise<Build> {
  const built = await build(config, await readInput(files, config.folder, config.input, host), files);
  const own = [
    [config.acceptedIn, 'the accepted changes'],
    [config.file, 'the config'],
  ] as const;
  refuseOverwrites({ ...built, sources: new Map([...built.sources, ...own]) });
  return built;
}

/** The absolute paths of the files that a config builds. The steps of the single outputs do not run. */
export async function filesOfConfig(config: Config & Plan, files: Files, host: Host): Promise<string[]> {
  const { targets } = await start(config, await readInput(files, config.folder, config.input, host), files);
  return targets.flatMap((target) => target.files.map(({ file }) => resolve(config.folder, file)));
}

/** A warning of an output's own steps names it, unless that is a command's only output. Several may share one. */
export function warningsOf({
  source,
  shared,
  outputs,
}: Pick<Build, 'source' | 'shared'> & {
  readonly outputs: readonly Pick<Built, 'name' | 'place' | 'warnings'>[];
}): string[] {
  const general = new Set([...source.warnings, ...shared.warnings]);
  const raised = outputs.flatMap(({ name, warnings }) => [...new Set(warnings)].map((warning) => ({ name, warning })));
  const needsNames = outputs.length > 1 || outputs.some(({ place }) => place !== undefined);
  const own = Array.from(
    groupBy(raised, ({ warning }) => warning),
    ([warning, found]) => (needsNames ? `${someOf(found.map(({ name }) => name))}: ${warning}` : warning),
  );
  return [...general, ...own];
}
