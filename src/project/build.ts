import { resolve } from 'node:path';
import type { Config } from '../config/config.js';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { type FileText, realPath, syntaxFor } from '../io/write-files.js';
import type { OpenApiFile } from '../openapi/document.js';
import { readOpenApi } from '../openapi/document.js';
import type { Step } from '../pipeline/decorator.js';
import { finish, firstStage, type Outcome, runSteps, type Stage } from '../pipeline/run.js';
import { writeSource } from '../syntax/source.js';
import { memoized } from '../value/memo.js';
import { readInput } from './input.js';

export interface Built extends FileText, Outcome {
  readonly name: string;
  /** Its `file` as the config writes it. */
  readonly configured: string;
}

export interface Build {
  readonly source: OpenApiFile;
  /** Of the steps for every output. */
  readonly shared: Stage;
  readonly outputs: readonly Built[];
}

/** Builds every output in memory, from one parse. */
export async function build(config: Config, files: Files): Promise<Build> {
  const { folder } = config;
  const { source, file: inputFile } = await readInput(files, folder, config.input);
  const claims = new Map<string, string>();
  const idOf = (file: string): string => realPath(file).toLowerCase();
  if (inputFile) claims.set(idOf(inputFile), 'the input');
  claims.set(idOf(config.file), 'the config');
  const run = (stage: Stage, steps: readonly Step[]): Promise<Stage> =>
    runSteps(stage, steps, {
      readFile(path) {
        claims.set(idOf(resolve(folder, path)), 'a file that a step reads');
        return files.read(resolve(folder, path));
      },
    });

  const shared = await run(firstStage(source.value), config.steps);
  const outputs: Built[] = [];
  for (const output of config.outputs) {
    const file = resolve(folder, output.file);
    const outcome = await run(shared, output.steps)
      .then(finish)
      .catch((error: unknown) => {
        throw error instanceof OasError
          ? new OasError(`${output.place}: ${output.file}: ${error.summary}`, error)
          : error;
      });
    outputs.push({
      ...outcome,
      file,
      name: files.nameOf(file),
      configured: output.file,
      text: await writeSource(source, outcome.document, syntaxFor(file)),
    });
  }
  for (const { file, place } of config.outputs) {
    const id = idOf(resolve(folder, file));
    if (claims.has(id))
      throw new OasError(`${place}: ${file} would overwrite ${claims.get(id)}. Give it a name of its own.`);
    claims.set(id, 'another output');
  }
  return { source, shared, outputs };
}

export const warningsOf = ({ source, shared, outputs }: Build): string[] => [
  ...new Set([source, shared, ...outputs].flatMap(({ warnings }) => warnings)),
];

/** An output as its readers will see it, parsed once for all the checks. */
export const reread = memoized(({ text, name }: Built) => readOpenApi(text, name));
