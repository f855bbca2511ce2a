import { withIgnoreEntries } from '../config/add-accepted.js';
import { requireConfig } from '../config/find-config.js';
import { fingerprintOf } from '../diff/change.js';
import { idOf } from '../diff/classify.js';
import { changesBetween } from '../diff/index.js';
import { asOasError, OasError } from '../error.js';
import { DiskFiles } from '../io/files.js';
import { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { writeFiles } from '../io/write-files.js';
import { type Item, type Section, tally } from '../report/report.js';
import type { Source } from '../syntax/source.js';
import { count, shellWord } from '../text/wording.js';
import { lazy } from '../value/memo.js';
import type { Dict } from '../value/value.js';
import { baselineOf, type Predecessor, type Revision } from './baseline.js';
import { type Built, buildConfig, reread, warningsOf } from './build.js';
import { placedIn, validationSection } from './findings.js';
import { Judge } from './judge.js';
import { readOutput } from './output-format.js';
import type { RunOptions } from './run.js';
import { type Store, staleness } from './staleness.js';
import { refuseWarnings } from './strict.js';

export interface CheckOptions extends RunOptions {
  /** Judge the files in git's index. */
  readonly staged?: boolean;
  /** Also fail on breaking changes since this git revision. */
  readonly against?: string;
  /** Compare with the commit at which HEAD left `against`. */
  readonly mergeBase?: boolean;
  /** Record the breaking changes in the config instead of failing on them. */
  readonly accept?: boolean;
}

export interface ProjectCheck {
  /** At least one for each output. */
  readonly sections: readonly Section[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const isBreaking = ({ level }: Item): boolean => level === 'breaking';

/** What one output has changed since the revision. */
interface Comparison extends Section {
  readonly output: string;
}

async function comparisonOf(output: Built, { content, description }: Predecessor, judge: Judge): Promise<Comparison> {
  const old = Buffer.from(output.text).equals(content) ? undefined : await readOutput(content, description);
  const changes = (old ? changesBetween(old.value, output.document) : []).map((change) =>
    judge.judge(change, output.configured),
  );
  // Scripts take every finding of `check` for a reason to look, so lesser changes are only counted.
  const shown = changes.filter((change) => change.level === 'breaking' || change.isAccepted);
  const items = shown.length > 0 ? placedIn(await reread(output), shown) : [];
  const isFailure = items.some(isBreaking);
  const advice = isFailure ? '. If that is intended, add --accept.' : '';
  return {
    title: `${output.name}, compared with ${description}: ${tally(changes)}${advice}`,
    items,
    isFailure,
    output: output.configured,
  };
}

function removalOf(file: string, revision: string, config: Source, judge: Judge): Comparison {
  const id = idOf('output', 'removed');
  const message = `${file}: no longer an output of the config`;
  const change = {
    id,
    level: 'breaking',
    operations: [],
    pointer: '#/outputs',
    message,
    path: [],
    fingerprint: fingerprintOf(id, file),
    resource: file,
    milder: [],
  } as const;
  const item = { ...judge.judge(change, file), place: config.locate(['outputs']) };
  return {
    title: `${file} was an output at ${revision}, and is gone`,
    items: [item],
    isFailure: isBreaking(item),
    output: file,
  };
}

async function revisionFor(repository: Repository, against: string, isMergeBase: boolean): Promise<Revision> {
  const commit = isMergeBase ? await repository.mergeBaseWith(against) : against;
  return { name: isMergeBase ? commit.slice(0, 10) : against, tree: await repository.treeOf(commit) };
}

const entriesFor = ({ items, output }: Comparison): Dict[] =>
  items.filter(isBreaking).map(({ id, message, operations, fingerprint }) => ({
    id,
    change: message,
    output,
    ...(operations.length > 0 && { operation: operations.length === 1 ? (operations[0] as string) : operations }),
    fingerprint,
  }));

function checkUsage({ staged, against, mergeBase, accept }: CheckOptions): void {
  if (against === '') throw new OasError('--against needs a revision, and this one is empty.');
  if (against === undefined && (mergeBase || accept))
    throw new OasError(`${accept ? '--accept' : '--merge-base'} needs --against.`);
  if (accept && staged) throw new OasError('--accept edits the config on the disk, so it cannot go with --staged.');
}

/** Builds the outputs in memory, and judges the stored ones. Only `accept` writes anything. */
export async function checkProject(options: CheckOptions, host: Host): Promise<ProjectCheck> {
  checkUsage(options);
  const { staged = false, against } = options;
  const repository = lazy(() => Repository.around(host.cwd, host.env));
  const files = staged ? (await repository()).staged() : new DiskFiles(host.cwd);
  const reader = await requireConfig(files, options.config);
  const config = await reader.whole(host.env);
  const built = await buildConfig({ ...config, isQuiet: true }, files, host);
  const warnings = warningsOf(built);
  refuseWarnings(warnings, options.strict || config.strict);

  const judge = new Judge(config.policy);
  const comparisons = new Map<Built | string, Comparison>();
  if (against !== undefined) {
    const revision = await revisionFor(await repository(), against, options.mergeBase ?? false);
    const { predecessors, removed } = await baselineOf(revision, await repository(), {
      config,
      outputs: built.outputs,
      files,
      isStaged: staged,
      host,
    });
    for (const output of built.outputs) {
      const predecessor = predecessors.get(output);
      const asNew = {
        title: `${output.name} is new since ${revision.name}, so there is nothing to compare it with`,
        items: [],
        isFailure: false,
        output: output.configured,
      };
      comparisons.set(output, predecessor ? await comparisonOf(output, predecessor, judge) : asNew);
    }
    for (const file of removed) comparisons.set(file, removalOf(file, revision.name, reader.source, judge));
  }

  const entries = options.accept ? [...comparisons.values()].flatMap(entriesFor) : [];
  if (entries.length > 0) {
    writeFiles([{ file: config.file, text: withIgnoreEntries(reader.source, entries) }]);
    const result = await checkProject({ ...options, accept: false }, host);
    return {
      ...result,
      notes: [
        `recorded ${count(entries.length, 'breaking change')} under "ignore" in ${reader.source.name}.`,
        ...result.notes,
      ],
    };
  }

  const rebuild = options.config === undefined ? 'oas-tool run' : `oas-tool run --config ${shellWord(options.config)}`;
  const store: Store = {
    files,
    fixFor: ({ name }) => (staged ? `${rebuild} && git add -- ${shellWord(name)}` : rebuild),
    async isConverted(...sides) {
      const found = await repository().catch(asOasError);
      return !(found instanceof OasError) && found.storesAlike(...sides);
    },
  };
  const sections: Section[] = [];
  for (const output of built.outputs) {
    const upToDate = {
      title: `${output.name} is up to date with ${built.source.name}${staged ? ', as staged' : ''}`,
      items: [],
      isFailure: false,
    };
    const comparison = comparisons.get(output);
    comparisons.delete(output);
    sections.push((await staleness(output, store)) ?? upToDate, ...(comparison ? [comparison] : []));
    if (config.validate) sections.push(await validationSection(await reread(output)));
  }
  return {
    sections: [...sections, ...comparisons.values()],
    notes: against === undefined ? [] : judge.unusedEntries(),
    warnings,
  };
}
