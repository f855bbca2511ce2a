import { type Command, Option } from 'commander';
import { flagFor, type OptionSpecs } from '../pipeline/options.js';

export const INPUT_HELP = "a file, or - for stdin (default: stdin, the config's input, or openapi.json)";

export const withStrictAndQuiet = (command: Command): Command =>
  command.option('--strict', 'fail on a warning, and write nothing').option('--quiet', 'print no summary');

export const withVerbose = (command: Command): Command =>
  command.option('--verbose', 'print all that the steps have to say');

export const reportOption = (formats: readonly string[]): Option =>
  new Option('--report <format>', 'the format of the report').choices(formats).default('text');

/** Adds a flag for each option, and returns the function that reads their values. The decorator checks them. */
export function addFlags(command: Command, specs: OptionSpecs): () => Record<string, unknown> {
  const given: Record<string, boolean | string[]> = {};
  for (const [key, spec] of Object.entries(specs)) {
    if (spec.type === 'object') continue;
    const flag = flagFor(key);
    if (spec.type === 'flag') command.option(flag, spec.description);
    else {
      const remarks = [
        spec.placeholder && spec.choices?.join(', '),
        spec.required && 'required',
        spec.type === 'list' && 'repeatable',
        spec.default && `default: ${spec.default}`,
      ].filter(Boolean);
      command.option(
        `${flag} <${spec.placeholder ?? spec.choices?.join('|') ?? 'text'}>`,
        spec.description + (remarks.length > 0 ? ` (${remarks.join(', ')})` : ''),
      );
    }
    command.on(`option:${flag.slice(2)}`, (value: string) => {
      const earlier = Array.isArray(given[key]) ? given[key] : [];
      given[key] = spec.type === 'flag' ? true : [...earlier, value];
    });
  }
  return () => given;
}
