import { OasError } from '../error.js';
import { suggestion } from '../text/spelling.js';
import { kebab } from '../text/wording.js';
import { type Dict, type Entry, entriesOf, isDict, isNumber, textOf } from '../value/value.js';

/** Options are plain data, from which the flags, the help, the types and the checks are derived. */
export type OptionSpec = { readonly description: string } & (
  | { readonly type: 'flag' }
  /** An object written in place, which a config or a program can give but a command line cannot. */
  | { readonly type: 'object'; readonly isList?: boolean }
  | {
      readonly type: 'text' | 'list';
      /** What the help calls the value: `--path <glob>`. */
      readonly placeholder?: string;
      readonly choices?: readonly string[];
      readonly default?: string;
      readonly required?: boolean;
      /** Its values are `key=value`, which a config or a program may also give as a mapping. */
      readonly pairs?: boolean;
    }
);
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type Text<S> = S extends { choices: readonly (infer Choice)[] } ? Choice : string;
type Given<S> = S extends { type: 'flag' }
  ? boolean
  : S extends { type: 'object' }
    ? Dict | (S extends { isList: true } ? readonly Dict[] : never)
    : S extends { type: 'list' }
      ? Text<S> | readonly Text<S>[] | (S extends { pairs: true } ? Dict : never)
      : Text<S>;
type Checked<S> = S extends { type: 'flag' }
  ? boolean
  : S extends { type: 'object' }
    ? Given<S> | undefined
    : S extends { type: 'list' }
      ? readonly Text<S>[]
      : Text<S> | (S extends { default: string } | { required: true } ? never : undefined);

/** What a caller writes: a list may be a single value. */
export type GivenOptions<S extends OptionSpecs> = { readonly [K in keyof S]?: Given<S[K]> };
/** What a decorator receives, defaults filled in. */
export type Options<S extends OptionSpecs> = { readonly [K in keyof S]: Checked<S[K]> };

export const flagFor = (key: string): string => `--${kebab(key)}`;

/** Knows its option, so that a config can point at the line and call the option by its key. */
export class OptionError extends OasError {
  constructor(
    readonly key: string,
    readonly problem: string,
  ) {
    super(`${flagFor(key)} ${problem}`);
  }
}

function checkOption(key: string, spec: OptionSpec, given: unknown): unknown {
  const refuse = (problem: string): never => {
    throw new OptionError(key, problem);
  };
  if (spec.type === 'flag') {
    if (given !== undefined && typeof given !== 'boolean') refuse('is true or false');
    return given ?? false;
  }
  if (spec.type === 'object') {
    const objects = spec.isList ? [given].flat() : [given];
    if (given !== undefined && !objects.every(isDict)) refuse('takes an object');
    return given;
  }
  // YAML reads `status: 201` as a number.
  const asText = (value: unknown): string =>
    typeof value === 'string' || isNumber(value) ? textOf(value) : refuse('takes text');
  const asPair = ([key, value]: Entry): string => `${key}=${[value].flat().map(asText).join(',')}`;
  const texts = [given ?? spec.default ?? []]
    .flat()
    .flatMap((value: unknown) => (spec.pairs && isDict(value) ? entriesOf(value).map(asPair) : [asText(value)]));
  const unknown = texts.find((text) => spec.choices && !spec.choices.includes(text));
  if (unknown !== undefined) refuse(`is one of ${spec.choices?.join(', ')}, not "${unknown}"`);
  if (spec.required && texts.length === 0) refuse('is required');
  if (spec.type === 'list') return texts;
  return texts.length > 1 ? refuse('takes one value') : texts[0];
}

export function checkOptions<S extends OptionSpecs>(specs: S, given: Readonly<Record<string, unknown>>): Options<S> {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(specs, key));
  if (unknown !== undefined)
    throw new OptionError(unknown, `is not an option.${suggestion(unknown, Object.keys(specs))}`);
  const checked = Object.entries(specs).map(([key, spec]) => [key, checkOption(key, spec, given[key])]);
  return Object.fromEntries(checked) as Options<S>;
}
