// A config's steps, with its plugins and its variables.

import { DECORATOR_LOADERS } from '../decorators/index.js';
import { filled, textsAndKeysIn, warningOfPlaceholdersIn } from '../fragments/variables.js';
import type { AnyDecorator, Step } from '../pipeline/decorator.js';
import { OptionError } from '../pipeline/options.js';
import { misspeltNamesIn, type Variables } from '../text/placeholders.js';
import { suggestion } from '../text/spelling.js';
import { mapDict } from '../value/edit.js';
import type { Path } from '../value/pointer.js';
import { asDict, isDict, keysOf, type Value } from '../value/value.js';
import { type EachOptions, eachOptions } from './output.js';
import type { ConfigValues } from './values.js';

export class StepReader {
  private readonly loaders = new Map(DECORATOR_LOADERS);

  constructor(
    private readonly values: ConfigValues,
    private readonly variables: Variables,
  ) {}

  /** `path` is where the config names the plugin. */
  addPlugin(path: Path, decorator: AnyDecorator): void {
    const { name } = decorator.definition;
    if (this.loaders.has(name))
      throw this.values.refusal(path, `there is a step named "${name}" already. Rename the plugin's.`);
    this.loaders.set(name, async () => decorator);
  }

  async stepsAt(path: Path): Promise<Step[]> {
    const steps: Step[] = [];
    for (const item of this.values.items(path)) steps.push(await this.stepAt(item));
    return steps;
  }

  eachOptionsAt(path: Path): EachOptions {
    return this.withOptions(path, () => eachOptions(asDict(this.filledOption(path))));
  }

  private async stepAt(path: Path): Promise<Step> {
    const written = this.values.at(path);
    const [name, second] = isDict(written) ? keysOf(written) : [written];
    if (typeof name !== 'string' || second !== undefined) {
      throw this.values.refusal(
        path,
        'a step is a name, or one name with its options below it: `- split: { tag: public }`.',
      );
    }
    const load = this.loaders.get(name);
    if (!load) throw this.values.refusal(path, `unknown step "${name}".${suggestion(name, this.loaders.keys())}`);
    const decorator = await load();
    const options = this.values.at([...path, name]) ?? {};
    if (!isDict(options)) {
      const [first] = Object.keys(decorator.definition.options);
      const example = first && typeof options === 'string' ? `, such as { ${first}: ${options} }` : '';
      throw this.values.refusal([...path, name], `the options of ${name} are keys with values${example}.`);
    }
    // A step fills its own fragment, since it may know more variables, and each text is filled only once.
    const isFragment = (value: Value, key: string): boolean =>
      decorator.definition.author === 'fragment' && key !== 'exclude' && [value].flat().some(isDict);
    const given = mapDict(options, (value, key) =>
      isFragment(value, key) ? value : this.filledOption([...path, name, key]),
    );
    const step = this.withOptions([...path, name], () => decorator(given as never));
    const plainOptions = mapDict(options, (value, key) => (isFragment(value, key) ? undefined : value));
    return warningOfPlaceholdersIn(plainOptions, this.variables, step);
  }

  /** A misspelt name would stay as it is, and `forbid` would then look for the wrong text and pass. */
  private filledOption(path: Path): Value {
    this.values.refuseJoinedItems(path);
    const value = this.values.at(path) ?? null;
    const [misspelt] = textsAndKeysIn(value).flatMap((text) => misspeltNamesIn(text, this.variables));
    if (misspelt !== undefined)
      throw this.values.refusal(
        path,
        `no variable is named "${misspelt}".${suggestion(misspelt, this.variables.keys())}`,
      );
    return filled(value, this.variables);
  }

  /** Gives a wrong option its line. */
  private withOptions<Result>(path: Path, check: () => Result): Result {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      throw this.values.refusal([...path, error.key], `${path.at(-1)}: "${error.key}" ${error.problem}`);
    }
  }
}
