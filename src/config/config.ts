import { dirname, resolve } from 'node:path';
import { decorators } from '../decorators/index.js';
import { changeIds, LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import type { AnyDecorator, Step } from '../pipeline/decorator.js';
import { OptionError } from '../pipeline/options.js';
import { filled, textsAndKeysIn } from '../pipeline/variables.js';
import type { Source } from '../syntax/source.js';
import { misspeltNamesIn, type Variables } from '../text/placeholders.js';
import { suggestion } from '../text/spelling.js';
import { someOf } from '../text/wording.js';
import { mapDict } from '../value/edit.js';
import { type Path, valueAt } from '../value/pointer.js';
import {
  asDict,
  type Dict,
  entriesOf,
  isContainer,
  isDict,
  isList,
  keysOf,
  textOf,
  type Value,
} from '../value/value.js';
import { eachOptions, type Output, TAG_PLACEHOLDER } from './output.js';
import { loadPlugin } from './plugins.js';
import { type ConfigVariables, readVariables } from './variables.js';

export type ConfigInput = { readonly file: string } | { readonly command: readonly string[] };

/** An entry of `ignore`: changes that are intended. What it leaves out does not narrow it. */
export interface Accepted {
  readonly id: string;
  readonly operations: readonly string[] | undefined;
  readonly fingerprint: string | undefined;
  /** The `file` of an output. */
  readonly output: string | undefined;
  readonly place: string;
}

/** How the config judges changes. */
export interface Policy {
  readonly accepted: readonly Accepted[];
  readonly levels: ReadonlyMap<string, Level>;
  /** Each output's own, by its `file`. They come before the general ones. */
  readonly outputLevels: ReadonlyMap<string, ReadonlyMap<string, Level>>;
  /** Whether the removal of something deprecated is info, once its sunset has come. */
  readonly allowDeprecatedRemoval: boolean;
}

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
}

/** Reads the parts of a config, and refuses a wrong one with its line. */
export class ConfigReader {
  private readonly known = new Map(decorators.map((decorator) => [decorator.definition.name, decorator]));
  readonly folder: string;

  constructor(
    readonly source: Source,
    readonly file: string,
    private readonly files: Files,
  ) {
    this.folder = dirname(file);
    this.object(
      [],
      [
        '$schema',
        'input',
        'variables',
        'plugins',
        'steps',
        'outputs',
        'validate',
        'strict',
        'ignore',
        'levels',
        'allowDeprecatedRemoval',
      ],
    );
  }

  input(): ConfigInput | undefined {
    const input = valueAt(this.source.value, ['input']);
    if (input === undefined) return undefined;
    if (!isContainer(input)) return { file: this.text(['input']) };
    const { command } = this.object(['input'], ['command']);
    if (!isList(command) || command.length === 0) {
      throw this.refusal(
        ['input', 'command'],
        'command is a list, since no shell splits it: [php, bin/console, api:openapi:export].',
      );
    }
    return { command: this.items(['input', 'command']).map((path) => this.text(path)) };
  }

  policy(): Policy {
    const accepted = this.items(['ignore']).map((path) => {
      const entry = this.object(path, ['id', 'operation', 'fingerprint', 'output', 'change']);
      const optional = (key: string): string | undefined =>
        entry[key] === undefined ? undefined : this.text([...path, key]);
      const operations =
        entry.operation === undefined ? undefined : this.items([...path, 'operation']).map((item) => this.text(item));
      // Read as "every operation", an empty value would accept far more than was meant.
      if (operations?.length === 0) throw this.refusal([...path, 'operation'], '"operation" needs text here.');
      return {
        id: this.text([...path, 'id']),
        operations,
        fingerprint: optional('fingerprint'),
        output: optional('output'),
        place: this.source.placeOf(path),
      };
    });
    const outputLevels = this.items(['outputs']).map(
      (path) => [textOf(valueAt(this.source.value, [...path, 'file'])), this.levels([...path, 'levels'])] as const,
    );
    return {
      accepted,
      levels: this.levels(['levels']),
      outputLevels: new Map(outputLevels),
      allowDeprecatedRemoval: this.flag(['allowDeprecatedRemoval']),
    };
  }

  /** The outputs' files, without running any plugin. One with `each` has a placeholder. */
  outputFiles(): { file: string; isEach: boolean }[] {
    return this.items(['outputs']).map((path) => ({
      file: this.text([...path, 'file']),
      isEach: Boolean(valueAt(this.source.value, [...path, 'each'])),
    }));
  }

  /** Runs the code of the plugins. */
  async whole(env: Host['env']): Promise<Config> {
    const variables = await readVariables(this.source, this.folder, this.files, env);
    this.refuseVariablesAt(['input'], variables.values);
    for (const path of this.items(['plugins'])) await this.addPlugin(path);
    const steps = this.steps(['steps'], variables.values);
    const outputs = this.items(['outputs']).map((path) => this.output(path, variables.values));
    if (outputs.length === 0)
      throw this.refusal(['outputs'], 'there is nothing to build. Add outputs, each with a file.');
    return {
      file: this.file,
      folder: this.folder,
      input: this.input(),
      variables,
      steps,
      outputs,
      validate: this.flag(['validate']),
      strict: this.flag(['strict']),
      policy: this.policy(),
    };
  }

  private levels(path: Path): Map<string, Level> {
    const isEmpty = (valueAt(this.source.value, path) ?? null) === null;
    const levels = entriesOf(isEmpty ? {} : this.object(path, changeIds())).map(([id, value]) => {
      const level = LEVELS_WORST_FIRST.find((name) => name === value);
      if (!level) throw this.refusal([...path, id], `a level is one of ${LEVELS_WORST_FIRST.join(', ')}.`);
      return [id, level] as const;
    });
    return new Map(levels);
  }

  private async addPlugin(path: Path): Promise<void> {
    const loaded: AnyDecorator[] = await loadPlugin(resolve(this.folder, this.text(path)), this.files).catch(
      (error: Error) => {
        throw this.refusal(path, error.message);
      },
    );
    for (const decorator of loaded) {
      const { name } = decorator.definition;
      if (this.known.has(name))
        throw this.refusal(path, `there is a decorator named "${name}" already. Rename the plugin's.`);
      this.known.set(name, decorator);
    }
  }

  private steps(listPath: Path, variables: Variables): Step[] {
    return this.items(listPath).map((path) => {
      const written = valueAt(this.source.value, path);
      const [name, second] = isDict(written) ? keysOf(written) : [written];
      if (typeof name !== 'string' || second !== undefined) {
        throw this.refusal(
          path,
          'a step is a name, or one name with its options below it: `- split: { tag: public }`.',
        );
      }
      const decorator = this.known.get(name);
      if (!decorator) throw this.refusal(path, `unknown step "${name}".${suggestion(name, this.known.keys())}`);
      const options = valueAt(written, [name]) ?? {};
      if (!isDict(options)) throw this.refusal([...path, name], `the options of ${name} are keys with values.`);
      // A step fills its own fragment, since it may know more variables, and each text is filled only once.
      const isFragment = (value: Value): boolean =>
        decorator.definition.author === 'fragment' && [value].flat().some(isDict);
      const given = mapDict(options, (value, key) =>
        isFragment(value) ? value : this.filledOption([...path, name, key], variables),
      );
      return this.withOptions([...path, name], () => decorator(given as never));
    });
  }

  private output(path: Path, variables: Variables): Output {
    const { each = false } = this.object(path, ['file', 'each', 'steps', 'levels']);
    const file = this.text([...path, 'file']);
    this.refuseVariablesAt([...path, 'file'], variables);
    const output = { file, steps: this.steps([...path, 'steps'], variables), place: this.source.placeOf(path) };
    if (each === false) return output;
    if (each !== true && !isDict(each))
      throw this.refusal([...path, 'each'], 'each is true, or holds options of split.');
    if (!file.includes(TAG_PLACEHOLDER))
      throw this.refusal([...path, 'file'], `with each, the file's name needs ${TAG_PLACEHOLDER}.`);
    const options = this.withOptions([...path, 'each'], () =>
      eachOptions(asDict(this.filledOption([...path, 'each'], variables))),
    );
    return { ...output, each: { options, fileFor: (stem) => file.split(TAG_PLACEHOLDER).join(stem) } };
  }

  /** A misspelt name would stay as it is, and `forbid` would then look for the wrong text and pass. */
  private filledOption(path: Path, variables: Variables): Value {
    const value = valueAt(this.source.value, path) ?? null;
    const [misspelt] = textsAndKeysIn(value).flatMap((text) => misspeltNamesIn(text, variables));
    if (misspelt !== undefined)
      throw this.refusal(path, `no variable is named "${misspelt}".${suggestion(misspelt, variables.keys())}`);
    return filled(value, variables);
  }

  /** `check` finds the files of a revision by their names, so those cannot depend on a value from outside. */
  private refuseVariablesAt(path: Path, variables: Variables): void {
    const texts = textsAndKeysIn(valueAt(this.source.value, path) ?? null);
    const name = [...variables.keys()].find((other) => texts.some((text) => text.includes(`%${other}%`)));
    if (name !== undefined)
      throw this.refusal(
        path,
        `%${name}% is replaced only in the steps, not in "${path.at(-1)}". Write its value here.`,
      );
  }

  /** Gives a wrong option its line. */
  private withOptions<Result>(path: Path, check: () => Result): Result {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      throw this.refusal([...path, error.key], `${path.at(-1)}: "${error.key}" ${error.problem}`);
    }
  }

  /** The paths of a list's items. A single value stands for a list of one. */
  private items(path: Path): Path[] {
    const value = valueAt(this.source.value, path) ?? [];
    return isList(value) ? value.map((_, index) => [...path, index]) : [path];
  }

  private object(path: Path, keys: readonly string[]): Dict {
    const value = valueAt(this.source.value, path);
    if (!isDict(value)) throw this.refusal(path, `expected an object with the keys ${someOf(keys, 10)}.`);
    const unknown = keysOf(value).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      throw this.refusal([...path, unknown], `unknown key "${unknown}".${suggestion(unknown, keys)}`);
    return value;
  }

  private flag(path: Path): boolean {
    const value = valueAt(this.source.value, path) ?? false;
    if (typeof value !== 'boolean') throw this.refusal(path, `${path.at(-1)} is true or false.`);
    return value;
  }

  private text(path: Path): string {
    const text = textOf(valueAt(this.source.value, path));
    if (text === '') throw this.refusal(path, `"${path.findLast((key) => typeof key === 'string')}" needs text here.`);
    return text;
  }

  private refusal(path: Path, problem: string): OasError {
    return new OasError(`${this.source.placeOf(path)}: ${problem}`);
  }
}
