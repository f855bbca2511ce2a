import { dirname, resolve } from 'node:path';
import { OasError } from '../error.js';
import { textsAndKeysIn } from '../fragments/variables.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import type { Step } from '../pipeline/decorator.js';
import { formatFor, OUTPUT_FORMATS, PAGES } from '../print/formats.js';
import type { Source } from '../syntax/source.js';
import type { Variables } from '../text/placeholders.js';
import { fileFor, TAG_PLACEHOLDER } from '../text/tag-pattern.js';
import type { Path } from '../value/pointer.js';
import { isContainer, isDict, isList } from '../value/value.js';
import { type EntryList, readAcceptedFile } from './accepted-file.js';
import type { Output } from './output.js';
import { loadPlugin } from './plugins.js';
import { type Accepted, formerEntriesIn, type Policy, readPolicy } from './policy.js';
import { StepReader } from './steps.js';
import { ConfigValues } from './values.js';
import { type ConfigVariables, readVariables } from './variables.js';

export type ConfigInput = { readonly file: string } | { readonly command: readonly string[] };

export interface Config {
  readonly file: string;
  /** What its paths are relative to. */
  readonly folder: string;
  readonly input: ConfigInput | undefined;
  readonly variables: ConfigVariables;
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
  readonly validate: boolean;
  readonly strict: boolean;
  readonly policy: Policy;
  /** The file to which `--accept` adds: the one under `accepted`, or else the config. Absolute. */
  readonly acceptedIn: string;
}

const KEYS = [
  '$schema',
  'input',
  'variables',
  'plugins',
  'steps',
  'outputs',
  'validate',
  'strict',
  'ignore',
  'accepted',
  'levels',
  'allowDeprecatedRemoval',
];

/** `check` finds the files of a revision by their names, so those cannot depend on a value from outside. */
function refuseVariablesAt(values: ConfigValues, path: Path, variables: Variables): void {
  const texts = textsAndKeysIn(values.at(path) ?? null);
  const name = [...variables.keys()].find((other) => texts.some((text) => text.includes(`%${other}%`)));
  if (name !== undefined)
    throw values.refusal(
      path,
      `%${name}% is replaced only in the steps, not in "${path.at(-1)}". Write its value here.`,
    );
}

/** One output may be written to several files. */
function filePathsAt(values: ConfigValues, output: Path): Path[] {
  const paths = values.items([...output, 'file']);
  return paths.length > 0 ? paths : [[...output, 'file']];
}

async function outputsAt(values: ConfigValues, path: Path, reader: StepReader): Promise<Output[]> {
  const { each = false } = values.object(path, ['file', 'each', 'steps', 'levels', 'to', 'page']);
  const files = filePathsAt(values, path).map((filePath) => ({ filePath, file: values.text(filePath) }));
  const format = values.choice([...path, 'to'], OUTPUT_FORMATS);
  const page = values.choice([...path, 'page'], PAGES);
  if (page && !files.some(({ file }) => formatFor({ file, format }) === 'html'))
    throw values.refusal([...path, 'page'], 'page is for an HTML file, and this output has none. Name one .html.');
  const shared = { format, page, steps: await reader.stepsAt([...path, 'steps']), place: values.source.placeOf(path) };
  if (each === false) return files.map(({ file }) => ({ ...shared, file }));
  if (each !== true && !isDict(each))
    throw values.refusal([...path, 'each'], 'each is true, or holds options of split.');
  const fixed = files.find(({ file }) => !file.includes(TAG_PLACEHOLDER));
  if (fixed) throw values.refusal(fixed.filePath, `with each, the file's name needs ${TAG_PLACEHOLDER}.`);
  const options = reader.eachOptionsAt([...path, 'each']);
  return files.map(({ file }) => ({ ...shared, file, each: { options, fileFor: (stem) => fileFor(file, stem) } }));
}

/** Reads the parts of a config, each only when it is asked for. */
export class ConfigReader {
  readonly folder: string;
  private readonly values: ConfigValues;

  private constructor(
    readonly source: Source,
    readonly file: string,
    private readonly files: Files,
    private readonly accepted: EntryList | OasError | undefined,
  ) {
    this.folder = dirname(file);
    this.values = new ConfigValues(source);
  }

  static async open(source: Source, file: string, files: Files): Promise<ConfigReader> {
    const values = new ConfigValues(source);
    const { accepted } = values.object([], KEYS);
    if (accepted === undefined) return new ConfigReader(source, file, files, undefined);
    if (isContainer(accepted)) throw values.refusal(['accepted'], 'accepted names a file. Entries go under "ignore".');
    const acceptedFile = resolve(dirname(file), values.text(['accepted']));
    return new ConfigReader(source, file, files, await readAcceptedFile(acceptedFile, files));
  }

  input(): ConfigInput | undefined {
    const { values } = this;
    const input = values.at(['input']);
    if (input === undefined) return undefined;
    if (!isContainer(input)) return { file: values.text(['input']) };
    const { command } = values.object(['input'], ['command']);
    if (!isList(command) || command.length === 0) {
      throw values.refusal(
        ['input', 'command'],
        'command is a list, since no shell splits it: [php, bin/console, api:openapi:export].',
      );
    }
    return { command: values.items(['input', 'command']).map((path) => values.text(path)) };
  }

  policy(): Policy {
    return readPolicy(this.values, this.entryLists());
  }

  private readableLists(): EntryList[] {
    const { file, source, accepted } = this;
    return [{ file, source, key: 'ignore' }, ...(accepted && !(accepted instanceof OasError) ? [accepted] : [])];
  }

  /** `--accept` adds to the last one. */
  entryLists(): EntryList[] {
    if (this.accepted instanceof OasError) throw this.accepted;
    return this.readableLists();
  }

  /** For the config of an earlier revision, in which what had an error accepted nothing. */
  formerEntries(): Accepted[] {
    return this.readableLists().flatMap(formerEntriesIn);
  }

  /** The outputs' files, without running any plugin. One with `each` has a placeholder. */
  outputFiles(): { file: string; isEach: boolean; path: Path }[] {
    const { values } = this;
    return values.items(['outputs']).flatMap((path) =>
      filePathsAt(values, path).map((filePath) => ({
        file: values.text(filePath),
        isEach: Boolean(values.at([...path, 'each'])),
        path,
      })),
    );
  }

  /** Runs the code of the plugins. */
  async whole(env: Host['env']): Promise<Config> {
    const { values, folder, files } = this;
    const variables = await readVariables(values, folder, files, env);
    const outputPaths = values.items(['outputs']);
    for (const path of [['input'], ['accepted'], ...outputPaths.map((output) => [...output, 'file'])])
      refuseVariablesAt(values, path, variables.values);
    const reader = new StepReader(values, variables.values);
    for (const path of values.items(['plugins'])) {
      const decorators = await loadPlugin(resolve(folder, values.text(path)), files).catch((error: Error) => {
        throw values.refusal(path, error.message);
      });
      for (const decorator of decorators) reader.addPlugin(path, decorator);
    }
    const steps = await reader.stepsAt(['steps']);
    const outputs: Output[] = [];
    for (const path of outputPaths) outputs.push(...(await outputsAt(values, path, reader)));
    if (outputs.length === 0)
      throw values.refusal(['outputs'], 'there is nothing to build. Add outputs, each with a file.');
    return {
      file: this.file,
      folder,
      input: this.input(),
      variables,
      steps,
      outputs,
      validate: values.flag(['validate']),
      strict: values.flag(['strict']),
      policy: this.policy(),
      acceptedIn: this.entryLists().at(-1)?.file ?? this.file,
    };
  }
}
