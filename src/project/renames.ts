// Pairs the outputs that came with those that went, so that a rename does not escape the comparison.
import { realPath } from '../io/paths.js';

export interface OutputName {
  /** Absolute. */
  readonly file: string;
  /** From the folder of its config. */
  readonly path: string;
  readonly audience: string;
}

export interface NewOutputName extends OutputName {
  /** The file from which git thinks that it was renamed. */
  readonly formerName: string | undefined;
}

/** `unpaired` counts the outputs of that audience which came or went, and which no earlier guess has paired. */
type Guess = (output: NewOutputName, old: OutputName, unpaired: number) => boolean;

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

/** The surest first. git sees no rename where a file is not tracked or has changed its syntax, and confuses similar files. */
const GUESSES = {
  movedWithItsConfig: (output, old) => output.path === old.path,
  convertedToAnotherFormat: (output, old) => withoutExtension(output.path) === withoutExtension(old.path),
  renamedInGit: (output, old) => output.formerName === realPath(old.file),
  onlyOneWentAndOneCame: (_output, _old, unpaired) => unpaired === 2,
} satisfies Record<string, Guess>;

/** For each file that came, the one that it replaces. An output for another audience replaces none. */
export function guessRenames(came: readonly NewOutputName[], went: readonly OutputName[]): Map<string, string> {
  const renames = new Map<string, string>();
  const paired = new Set<OutputName>();
  for (const guess of Object.values<Guess>(GUESSES)) {
    for (const output of came.filter((other) => !paired.has(other))) {
      const isRival = (other: OutputName): boolean => other.audience === output.audience && !paired.has(other);
      const unpaired = [...came, ...went].filter(isRival).length;
      const old = went.filter(isRival).find((candidate) => guess(output, candidate, unpaired));
      if (!old) continue;
      renames.set(output.file, old.file);
      paired.add(output).add(old);
    }
  }
  return renames;
}
