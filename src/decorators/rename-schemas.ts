import { groupsIn, repeatedResourceIn, resourceNamed } from '../api-platform/schema-names.js';
import { OasError } from '../error.js';
import { isComponentName } from '../openapi/grammar/versions.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { renameSchemas as rename } from '../openapi/schemas/rename.js';
import type { Context } from '../pipeline/context.js';
import { noteChange } from '../pipeline/context.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { parsePins } from '../pipeline/pins.js';
import { capitalized, wordsOf } from '../text/identifiers.js';
import { bareSpelling, suggestion } from '../text/spelling.js';
import { count, freeName } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { keysOf } from '../value/value.js';

function pascal(words: readonly string[]): string {
  const name = words.map(capitalized).join('');
  return /^[A-Z]/.test(name) ? name : `Schema${name}`;
}

/** Finds a resource's name in a group, which spells `BookReview` as `book_review`, `book-review` or `bookReview`. */
const repeatsOf = (letters: string): RegExp =>
  new RegExp(`(?<![a-z\\d])${[...letters].join('[_.-]?')}(?![a-z\\d])`, 'gi');

/** From the shortest to the most telling. */
function candidatesFor(name: string): string[] {
  const { head, groups } = groupsIn(name);
  const whole = pascal(wordsOf(name));
  if (groups === '') return [whole, whole, whole];
  const resource = wordsOf(resourceNamed(name)).join('');
  const rest = bareSpelling(groups).includes(bareSpelling(resource)) ? groups.replace(repeatsOf(resource), '') : groups;
  return [pascal([...wordsOf(head), ...wordsOf(rest)]), whole, `${whole}Group`];
}

/** A name that several want goes to none of them, unless one has it already. So the document's order does not count. */
function derivedNames(names: readonly string[], taken: Set<string>): Map<string, string> {
  const derived = new Map<string, string>();
  const give = (name: string, newName: string): void => {
    derived.set(name, newName);
    taken.add(newName);
  };
  for (const name of names) if (pascal(wordsOf(name)) === name && !taken.has(name)) give(name, name);
  const candidates = cached(candidatesFor);
  for (const round of [0, 1, 2]) {
    const wishes = names
      .filter((name) => !derived.has(name))
      .map((name) => [name, candidates(name)[round] ?? name] as const);
    const demand = new Map<string, number>();
    for (const [, wish] of wishes) demand.set(wish, (demand.get(wish) ?? 0) + 1);
    for (const [name, wish] of wishes) if (demand.get(wish) === 1 && !taken.has(wish)) give(name, wish);
  }
  for (const name of names.filter((left) => !derived.has(left)).sort()) {
    give(
      name,
      freeName(pascal(wordsOf(name)), '', (other) => taken.has(other)),
    );
  }
  return derived;
}

/** `Book.BookInput` needs its resource only once. A shorter name is taken only where nothing else has or wants it. */
function shortened(derived: ReadonlyMap<string, string>, pinned: Iterable<string>): Map<string, string> {
  const taken = new Set([...derived.values(), ...pinned]);
  const wishes = groupBy(derived, ([name, long]) => {
    const resource = repeatedResourceIn(name);
    return resource === undefined ? long : long.slice(pascal(wordsOf(resource)).length);
  });
  return new Map(
    [...wishes].flatMap(([wish, rivals]) =>
      rivals.map(([name, long]) => [name, rivals.length > 1 || taken.has(wish) ? long : wish] as const),
    ),
  );
}

function pinnedNames(pairs: readonly string[], names: readonly string[], context: Context): Map<string, string> {
  const pinned = new Map<string, string>();
  const rule = { isName: isComponentName, description: 'of letters, digits, ".", "-" and "_"' };
  for (const [name, newName] of parsePins(pairs, '--map', rule)) {
    if (names.includes(name)) pinned.set(name, newName);
    else context.warn(`no schema is named "${name}".${suggestion(name, names)}`);
  }
  return pinned;
}

export const renameSchemas = defineDecorator({
  name: 'rename-schemas',
  purpose: 'client',
  summary: 'Give schemas names that suit a generated client',
  example: '--case pascal --map Book-book.write=NewBook',
  options: {
    case: { type: 'text', choices: ['pascal'], description: 'Book-book.read becomes BookRead' },
    short: { type: 'flag', description: 'with --case, Book.BookInput becomes BookInput' },
    map: { type: 'list', pairs: true, placeholder: 'old=new', description: 'give one schema a name of your choice' },
  },
  apply(document, { case: letterCase, short, map }, context) {
    if (!letterCase && map.length === 0) throw new OasError('rename-schemas needs --case or --map.');
    if (short && !letterCase) throw new OasError('--short needs --case.');
    const names = keysOf(sectionOf(document, 'schemas'));
    const pinned = pinnedNames(map, names, context);
    const unpinned = names.filter((name) => !pinned.has(name));
    const owners = new Map(
      unpinned.filter((name) => !letterCase || pascal(wordsOf(name)) === name).map((name) => [name, name]),
    );
    for (const [name, newName] of pinned) {
      const owner = owners.get(newName);
      if (owner !== undefined)
        throw new OasError(`${name} and ${owner} would both be named ${newName}. Pin another name for one.`);
      owners.set(newName, name);
    }
    const derived = letterCase ? derivedNames(unpinned, new Set(pinned.values())) : new Map<string, string>();
    const renames = new Map(
      [...pinned, ...(short ? shortened(derived, pinned.values()) : derived)].filter(
        ([name, newName]) => name !== newName,
      ),
    );
    if (renames.size > 0) noteChange(context, `${count(renames.size, 'schema')} renamed`);
    return rename(document, renames);
  },
});
