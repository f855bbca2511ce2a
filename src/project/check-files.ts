// Builds the outputs in memory, and judges the stored ones.

import { requireConfig } from '../config/find-config.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Repository } from '../io/git.js';
import { commandOn, type Host } from '../io/host.js';
import type { Section } from '../report/report.js';
import { shellWord, someOf } from '../text/wording.js';
import { type Build, buildConfig, warningsOf } from './build.js';
import { acceptArguments, acceptCommand, type CheckOptions } from './check-options.js';
import type { ProjectCheck } from './check-result.js';
import type { Comparison } from './comparison.js';
import { leftoverSections } from './leftovers.js';
import { type Store, staleness } from './staleness.js';
import { refuseWarnings } from './strict.js';
import { undecidedIn, undecidedSections } from './undecided.js';

/** A result, and what it depends on besides the files. */
export interface Judgement {
  readonly result: ProjectCheck;
  /** The names of the environment's variables that were read. */
  readonly environment: readonly string[];
  /** False if an input command or git's settings had a say. */
  readonly isRepeatable: boolean;
}

/** `acceptedIn` is the name of the file that `--accept` edits. */
function withAdvice(comparison: Comparison, options: CheckOptions, acceptedIn: string, host: Host): Comparison {
  if (!comparison.isFailure) return comparison;
  const advice = options.staged ? `run ${acceptCommand(options)}, and stage ${acceptedIn}` : 'add --accept';
  const command = `${commandOn(host)} ${acceptArguments(options)} --reason ''`;
  return {
    ...comparison,
    title: `${comparison.title}. If that is intended, ${advice}.`,
    fix: { command, toStage: options.staged ? acceptedIn : undefined },
  };
}

interface Workspace {
  readonly files: Files;
  /** Only some checks need one. */
  readonly repository: () => Promise<Repository>;
  readonly host: Host;
  /** Whether the report may list the changes that are not breaking, which then need their lines. */
  readonly listsLesser: boolean;
}

function storeFor(
  { config, staged }: CheckOptions,
  { files, repository }: Workspace,
  environment: readonly string[],
  command: string,
): Store & { hasAskedGit(): boolean } {
  let hasAskedGit = false;
  const rebuild = `${command} run${config === undefined ? '' : ` --config ${shellWord(config)}`}`;
  const isForIndex = async (file: string): Promise<boolean> =>
    staged === true && !(await (await repository()).ignores(file));
  return {
    files,
    environment,
    fixFor: async ({ file, name }) => ({ command: rebuild, toStage: (await isForIndex(file)) ? name : undefined }),
    removalOf: async (file) => `${(await isForIndex(file)) ? 'git rm -f' : 'rm'} -- ${shellWord(files.nameOf(file))}`,
    hasAskedGit: () => hasAskedGit,
    async isConverted(...sides) {
      hasAskedGit = true;
      const found = await repository().catch(asOasError);
      return !(found instanceof OasError) && found.storesAlike(...sides);
    },
  };
}

function upToDate(names: readonly string[], source: Build['source'], staged: boolean): string {
  const subject = `${someOf(names, 3)} ${names.length === 1 ? 'is' : 'are'}`;
  return `${subject} up to date with ${source.name}${staged ? ', as staged' : ''}`;
}

/** All that is said of one output stands together, and the outputs that are gone come last. */
async function sectionsOf(
  { source, outputs }: Build,
  comparisons: readonly Comparison[],
  store: Store,
  { staged, validate }: { readonly staged: boolean; readonly validate: boolean },
): Promise<Section[]> {
  const sections: Section[] = [];
  for (const [index, output] of outputs.entries()) {
    const title = upToDate([output.name], source, staged);
    const freshness = (await staleness(output, store)) ?? { title, items: [], isFailure: false };
    sections.push({ ...freshness, outputName: output.outputName, topic: 'freshness' });
    const comparison = comparisons[index];
    if (comparison) sections.push(comparison);
    if (validate) {
      const { outputValidation } = await import('./validation.js');
      sections.push(await outputValidation(output));
    }
  }
  return [...sections, ...comparisons.slice(outputs.length)];
}

export async function checkFiles(options: CheckOptions, workspace: Workspace): Promise<Judgement> {
  const { files, repository, host } = workspace;
  const { staged = false, against, mergeBase = false } = options;
  const reader = await requireConfig(files, options.config);
  const config = await reader.whole(host.env);
  // A mistyped revision is refused before the export is made.
  const compare =
    against === undefined
      ? undefined
      : await (await import('./against.js')).comparerFor(against, mergeBase, await repository());
  const built = await buildConfig({ ...config, isQuiet: true }, files, host);
  const warnings = warningsOf(built);
  const undecided = undecidedIn(built.outputs, config.folder, files).flatMap((one) =>
    undecidedSections(one, options.config),
  );
  // Such a check fails anyway, and its warnings may only be about what is undecided.
  if (undecided.length === 0) refuseWarnings(warnings, options.strict || config.strict);

  const today = { config: reader, outputs: built.outputs, files, isStaged: staged, host };
  const compared = await compare?.(today, config.policy, workspace.listsLesser);
  const acceptance = options.accept ? await compared?.accept(options.reason) : undefined;
  if (acceptance?.hasEdited) {
    const { result, ...rest } = await checkFiles({ ...options, accept: false }, workspace);
    return { ...rest, result: { ...result, notes: [...acceptance.notes, ...result.notes] } };
  }

  const store = storeFor(options, workspace, config.variables.environment, commandOn(host));
  const comparisons =
    compared?.comparisons.map((comparison) => withAdvice(comparison, options, files.nameOf(config.acceptedIn), host)) ??
    [];
  const sections = await sectionsOf(built, comparisons, store, { staged, validate: config.validate });
  const leftovers = await leftoverSections(reader, built, store);
  const outputNames = [...new Set(built.outputs.map(({ outputName }) => outputName))];
  const state = upToDate(outputNames, built.source, staged) + (config.validate ? ', and valid' : '');
  const summary = compared ? `${state}; ${compared.summary}` : state;
  const notes = [...(acceptance?.notes ?? []), ...(compared?.notes ?? [])];
  return {
    result: { sections: [...undecided, ...sections, ...leftovers], summary, notes, warnings },
    environment: config.variables.environment,
    isRepeatable: !(config.input && 'command' in config.input) && !store.hasAskedGit(),
  };
}
