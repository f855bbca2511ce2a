// The names that a type may have, the best first.

import { STATUS_CODES } from 'node:http';
import { pascalCase } from '../../text/identifiers.js';
import { type BodyUse, isInlineKey, resourceOf } from './bodies.js';
import { asTypeName, type TypeClass } from './classes.js';
import { originOfKey } from './corrections/directions.js';
import type { BodyDirection } from './corrections/server.js';
import { sortedByRanks } from './names.js';
import { LONGEST_NAME } from './operation-names.js';
import { joined, singular, suffixed, withoutWordsOf } from './words.js';

/** One schema, or several that are equal. */
export interface Type {
  readonly keys: readonly string[];
  readonly direction: BodyDirection;
  /** None for a body that was written inline. */
  readonly class: TypeClass | undefined;
  readonly uses: BodyUse[];
  readonly embeddings: { readonly owner: Type; readonly field: string }[];
}

type NameOf = (key: string) => string | undefined;

const SUFFIXES = { read: '', input: 'Input', patch: 'Patch' };

/** A name that says a role already says the new one instead: `BookInput` as a patch is `BookPatch`. */
const inRole = (name: string, suffix: string): string =>
  suffix === '' ? name : suffixed(name.replace(/(?<=.)(Input|Output)$/, ''), suffix);

/** `404` is `NotFound`. */
const reasonOf = ({ place }: BodyUse): string => pascalCase(STATUS_CODES[place] ?? 'Other');

/** `/admin/users/{id}` returns an `AdminUser`, and so does `/admins/{id}`. */
function afterRoute({ class: own }: Type, { role, operation: { isAction, nouns } }: BodyUse): string[] {
  if (isAction || nouns.length === 0) return [];
  const noun = role === 'item' ? joined(...nouns) : singular(joined(...nouns));
  return [!own || withoutWordsOf(own.name, noun) === '' ? noun : joined(noun, own.name)];
}

const listItemOf = (name: string): string => inRole(name, name.endsWith('List') ? 'Summary' : 'ListItem');

function asBody(type: Type, use: BodyUse, nameOf: NameOf): string[] {
  const { role, member, operation } = use;
  const own = [type.class?.name ?? resourceOf(operation)].filter((name) => name !== undefined);
  const routed = afterRoute(type, use);
  const ending = (suffix: string, ...stems: readonly string[]): string[] => stems.map((stem) => inRole(stem, suffix));
  const afterOperation = (suffix: string): string[] => operation.stems.map((stem) => suffixed(stem, suffix));
  const listed = operation.stems.map((stem) => singular(stem.replace(/^List(?=[A-Z])/, '')));
  // orval has a type of its own for each operation that ends in `Result`, and hey-api one in `Response`.
  const outputs = afterOperation('Output');
  switch (role) {
    case 'item':
      return [...own, ...routed, ...outputs];
    case 'member':
      return [...own, ...[...own, ...routed, ...listed].map(listItemOf), ...afterOperation('Item')];
    case 'output':
      return [...own, ...outputs];
    case 'input':
    case 'patch': {
      const [usual, inputs] = [ending(SUFFIXES[role], ...own), afterOperation('Input')];
      return operation.isAction && !type.class?.isNamedForItsUse ? [...inputs, ...usual] : [...usual, ...inputs];
    }
    case 'payload':
      return operation.stems.map((stem) => suffixed(stem.replace(/^On(?=[A-Z])/, ''), 'Payload'));
    case 'collection': {
      const members = member === undefined ? own : [nameOf(member)?.replace(/ListItem$|(?<=List)Summary$/, '') ?? ''];
      return [...ending('Collection', ...members, ...routed, ...listed), ...ending('List', ...members), ...outputs];
    }
    case 'error':
      return [...(type.class ? own : []), `${reasonOf(use)}Problem`, ...afterOperation('Problem')];
  }
}

function asField({ class: own, direction, embeddings }: Type, nameOf: NameOf, sparesLists: boolean): string[] {
  const name = own?.name ?? '';
  // `PlaylistCollection` is what a list of playlists is called.
  const goesByField = sparesLists && name === 'Collection';
  const owners = embeddings.map(({ owner, field }) => ({
    names: [owner.class?.name, nameOf(owner.keys[0] ?? '')?.replace(/(Input|Patch)$/, '')].filter(
      (one) => one !== undefined,
    ),
    field: goesByField ? pascalCase(field) : singular(field),
  }));
  const stems = owners.flatMap(({ names, field }) =>
    names.flatMap((owner) => [joined(owner, name), joined(owner, field)]),
  );
  const doubled = owners.flatMap(({ names, field }) => names.map((owner) => owner + field));
  const fitting = stems.filter((stem) => !(goesByField && stem.endsWith(name)));
  return [name, ...fitting, `Embedded${name}`, ...doubled].map((stem) => inRole(stem, SUFFIXES[direction]));
}

/** `nameOf` knows the types that have claimed a name already. */
export function candidatesFor(type: Type, nameOf: NameOf, sparesLists: boolean): string[] {
  const suffix = SUFFIXES[type.direction];
  // `BookListItem` says more than the name of some other operation that returns the same.
  const uses = sortedByRanks(type.uses, ({ role }) => [Number(role !== 'member')]);
  const byRole = [
    ...uses.flatMap((use) => asBody(type, use, nameOf)),
    ...(type.class ? asField(type, nameOf, sparesLists) : []),
  ];
  const exported = type.keys.filter((key) => !isInlineKey(key)).map((key) => pascalCase(originOfKey(key).name));
  const isShort = (name: string): boolean => name.length <= LONGEST_NAME;
  const [best = '', ...others] = byRole;
  const lastResorts = [
    ...type.uses.map(
      (use) => pascalCase(use.operation.name) + reasonOf(use) + (use.role === 'error' ? 'Problem' : 'Output'),
    ),
    ...(type.class ? [type.class.otherName + suffix] : []),
    ...exported.flatMap((name) => [name + suffix, `${name}${suffix}Schema`]),
    // It may have this name in the whole API, for a list that this audience lacks.
    ...(type.class ? [listItemOf(type.class.name)] : []),
  ];
  return [best, ...others.filter(isShort), ...others.filter((name) => !isShort(name)), ...lastResorts].map(asTypeName);
}
