// `explain` and `why`: builds a config in memory, and tells what its steps did.

import { resolve } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { OasError } from '../error.js';
import { changesBy } from '../explain/changes.js';
import { whereaboutsOf } from '../explain/whereabouts.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import type { Verbosity } from '../pipeline/decorator.js';
import type { StepRecord } from '../pipeline/run.js';
import type { Whereabouts } from '../report/chains.js';
import type { ExplainedOutput, ExplainedStep, Explanation } from '../report/explanation.js';
import { suggestion } from '../text/spelling.js';
import { planNotes, start, warningsOf } from './build.js';
import { type Input, readInput } from './input.js';

const explained = (record: StepRecord): ExplainedStep => ({
  name: record.name,
  changes: changesBy(record),
  notes: record.notes,
});

/** `wanted` are the files of some outputs, from the current folder or the config's. None means all. */
export async function explainProject(
  reader: ConfigReader,
  wanted: readonly string[],
  files: Files,
  host: Host,
  verbosity: Verbosity,
): Promise<Explanation> {
  const config = await reader.whole(host.env);
  const input = await readInput(files, config.folder, config.input, host);
  const { shared, targets, complete } = await start({ ...config, verbosity }, input, files);
  const named = targets.map((target) => ({
    target,
    paths: target.files.map(({ file }) => resolve(config.folder, file)),
  }));
  const isMeant = (name: string, paths: readonly string[]): boolean =>
    [files.cwd, config.folder].some((folder) => paths.includes(resolve(folder, name)));
  const unknown = wanted.find((name) => !named.some(({ paths }) => isMeant(name, paths)));
  if (unknown !== undefined) {
    const names = named.flatMap(({ paths }) => paths.map((path) => files.nameOf(path)));
    throw new OasError(`"${unknown}" is no output of the config.${suggestion(unknown, names)} Its outputs are:`, {
      details: names,
    });
  }

  const outputs: ExplainedOutput[] = [];
  const warned: { name: string; place: string | undefined; warnings: string[] }[] = [];
  for (const { target, paths } of named) {
    if (wanted.length > 0 && !wanted.some((name) => isMeant(name, paths))) continue;
    const [stage, { notes, warnings }] = await complete(target);
    const names = paths.map((path) => files.nameOf(path));
    outputs.push({ files: names, steps: stage.records.map(explained), notes: notes.slice(1 + stage.notes.length) });
    warned.push({ name: names.join(', '), place: target.files[0]?.place, warnings });
  }
  const general = planNotes(config.outputs, shared);
  return {
    steps: shared.records.map(explained),
    outputs,
    notes: general.notes.slice(shared.notes.length),
    warnings: warningsOf({ source: input.source, shared: general, outputs: warned }),
  };
}

/** Where a class, a field or an operation is in each output. There is no answer if no step has seen one of that name. */
export async function whereaboutsIn(
  reader: ConfigReader,
  name: string,
  input: Input,
  files: Files,
  host: Host,
): Promise<Whereabouts[]> {
  const config = await reader.whole(host.env);
  const { shared, targets, complete } = await start({ ...config, isQuiet: true }, input, files);
  const first = shared.records[0]?.before ?? shared.revision;
  const found: [files: string[], Omit<Whereabouts, 'files'> | undefined][] = [];
  for (const target of targets) {
    const [stage] = await complete(target);
    const names = target.files.map(({ file }) => files.nameOf(resolve(config.folder, file)));
    found.push([names, whereaboutsOf(name, first, [...shared.records, ...stage.records])]);
  }
  if (found.every(([, place]) => !place)) return [];
  return found.map(([names, place]) => ({ files: names, ...(place ?? { isPresent: false, chains: [] }) }));
}
