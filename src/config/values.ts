import { OasError } from '../error.js';
import type { Source } from '../syntax/source.js';
import { suggestion } from '../text/spelling.js';
import { someOf } from '../text/wording.js';
import { type Path, valueAt } from '../value/pointer.js';
import { type Dict, isDict, isList, keysOf, textOf, type Value } from '../value/value.js';

/** Reads the values of a config by their paths, and refuses one of the wrong kind with its line. */
export class ConfigValues {
  constructor(readonly source: Source) {}

  at(path: Path): Value | undefined {
    return valueAt(this.source.value, path);
  }

  /** The paths of a list's items. A single value stands for a list of one. */
  items(path: Path): Path[] {
    const value = this.at(path) ?? [];
    return isList(value) ? value.map((_, index) => [...path, index]) : [path];
  }

  /** YAML reads a dash that stands too far right as more text of the item above it, so neither of the two would count. */
  refuseJoinedItems(list: Path): void {
    for (const path of this.items(list).filter((item) => textOf(this.at(item)).includes(' - '))) {
      const { line, column } = this.source.locate(path);
      const [own = '', next = ''] = [line, line + 1].map((number) => this.source.lineAt(number));
      if (/^[^'"|>]/.test(own.slice(column - 1)) && !own.includes(textOf(this.at(path))) && /^\s+- /.test(next))
        throw this.refusal(
          path,
          `YAML reads "${this.at(path)}" as one text. Indent all the dashes of this list alike.`,
        );
    }
  }

  object(path: Path, keys: readonly string[]): Dict {
    const value = this.at(path);
    if (!isDict(value)) throw this.refusal(path, `expected an object with the keys ${someOf(keys, 10)}.`);
    const unknown = keysOf(value).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      throw this.refusal([...path, unknown], `unknown key "${unknown}".${suggestion(unknown, keys)}`);
    return value;
  }

  flag(path: Path): boolean {
    const value = this.at(path) ?? false;
    if (typeof value !== 'boolean') throw this.refusal(path, `${path.at(-1)} is true or false.`);
    return value;
  }

  /** Nothing if the key is absent. */
  choice<Choice extends string>(path: Path, choices: readonly Choice[]): Choice | undefined {
    const value = this.at(path);
    const choice = choices.find((name) => name === value);
    if (choice !== undefined || value === undefined) return choice;
    throw this.refusal(path, `${path.at(-1)} is one of ${choices.join(', ')}.${suggestion(textOf(value), choices)}`);
  }

  text(path: Path): string {
    const text = textOf(this.at(path));
    if (text === '') throw this.refusal(path, `"${path.findLast((key) => typeof key === 'string')}" needs text here.`);
    return text;
  }

  refusal(path: Path, problem: string): OasError {
    return new OasError(`${this.source.placeOf(path)}: ${problem}`);
  }
}
