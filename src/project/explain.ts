// `explain` and `why`: builds a config in memory, and tells what its steps did.

import { resolve } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { fanOutNotes } from '../config/output.js';
import { OasError } from '../error.js';
import { changesBy } from '../explain/changes.js';
import { whereaboutsOf } from '../explain/whereabouts.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import type { Verbosity } from '../pipeline/context.js';
import { saidIn } from '../pipeline/result.js';
import type { Whereabouts } from '../report/chains.js';
import type { ExplainedOutput, ExplainedStep, Explanation } from '../report/explanation.js';
import { suggestion } from '../text/spelling.js';
import { groupBy } from '../value/group-by.js';
import type { Stage } from '../visibility/stage.js';
import { stagesAfter, stagesTo } from '../visibility/stage.js';
import type { Built } from './build.js';
import { build, start, warningsOf } from './build.js';
import { type Input, readInput } from './input.js';

const explained = (stage: Stage): ExplainedStep => ({
  name: stage.step ?? '',
  changes: changesBy(stage),
  notes: stage.notes,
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
  const { shared, said, targets, complete } = await start({ ...config, verbosity }, input, files);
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
    const own = stagesAfter(shared, stage);
    outputs.push({ files: names, steps: own.map(explained), notes: notes.slice(1 + saidIn(own, 'notes').length) });
    warned.push({ name: names.join(', '), place: target.files[0]?.place, warnings });
  }
  return {
    steps: stagesTo(shared).slice(1).map(explained),
    outputs,
    notes: fanOutNotes(config.outputs, shared.document),
    warnings: warningsOf({ source: input.source, shared: said, outputs: warned }),
  };
}

/** A file that is not there yet shows nothing that the answer lacks. */
async function differsOnDisk({ file, text }: Built, files: Files): Promise<boolean> {
  const bytes = await files.find(file);
  return (
    bytes !== undefined && Buffer.from(bytes).toString().replaceAll('\r\n', '\n') !== text.replaceAll('\r\n', '\n')
  );
}

/** Where a class, a field or an operation is in each output. There is no answer if no step has seen one of that name. */
export async function whereaboutsIn(
  reader: ConfigReader,
  name: string,
  input: Input,
  files: Files,
  host: Host,
): Promise<Whereabouts[]> {
  const { outputs } = await build({ ...(await reader.whole(host.env)), isQuiet: true }, input, files);
  const found: Whereabouts[] = [];
  let isKnown = false;
  for (const [stage, alike] of groupBy(outputs, (output) => output.stage)) {
    const place = whereaboutsOf(name, stage);
    isKnown ||= place !== undefined;
    const stale: string[] = [];
    for (const output of alike) if (await differsOnDisk(output, files)) stale.push(output.name);
    found.push({
      files: alike.map((output) => output.name),
      ...(place ?? { isPresent: false, chains: [] }),
      ...(stale.length > 0 && { stale }),
    });
  }
  return isKnown ? found : [];
}
