// Reads the fragments that a step merges, and refuses those that would not do what their author meant.

import { OasError } from '../error.js';
import { METHODS, type NodeType } from '../openapi/grammar/node-types.js';
import { allowsKey, keysAllowedIn } from '../openapi/grammar/versions.js';
import { walk } from '../openapi/grammar/walk.js';
import type { StepContext } from '../pipeline/context.js';
import type { History } from '../pipeline/history.js';
import type { OptionSpecs } from '../pipeline/options.js';
import { matchesGlob } from '../text/glob.js';
import { isNearMiss, suggestion } from '../text/spelling.js';
import { type Path, pointerTo, valueAt } from '../value/pointer.js';
import { asDict, type Dict, isDict, isList, keysOf, type Value } from '../value/value.js';
import { literalNamesIn } from './literal-names.js';
import { REPLACE, Replacements } from './replacements.js';
import { filled } from './variables.js';

const NEWEST_MINOR = 2;

function pathMistake(path: string, item: Value, target: History | undefined): string | undefined {
  if (!path.includes('*')) return path.startsWith('/') ? undefined : `the path "${path}" does not start with /.`;
  const paths = target?.namesKnown(({ root }) => keysOf(asDict(root.paths))) ?? [];
  const isComplete = METHODS.some((method) => valueAt(item, [method, 'responses'])) && path.startsWith('/');
  if (isComplete && !paths.some((other) => matchesGlob(path, other))) return undefined;
  return `"${path}" is a glob, but a fragment's paths are literal. To change many operations, use merge-operations.`;
}

function keyMistake(node: Dict, type: NodeType, key: string, target: History | undefined): string | undefined {
  if (type === 'Paths') return key.startsWith('x-') ? undefined : pathMistake(key, node[key] as Value, target);
  if (key === '$ref' || node[key] === null || allowsKey(type, key, NEWEST_MINOR)) return undefined;
  return `OpenAPI has no key "${key}" here.${suggestion(key, keysAllowedIn(type))} A key of your own starts with x-.`;
}

function checkFragment(
  fragment: Dict,
  rootType: NodeType,
  target: History | undefined,
  placeOf: (path: Path) => string,
): void {
  if (fragment.overlay !== undefined || isList(fragment.actions))
    throw new OasError(`${placeOf([])}: this is an overlay, not a fragment. Apply it with \`overlay\`.`);
  if (fragment.swagger !== undefined && fragment.swagger !== null && fragment.paths !== undefined)
    throw new OasError(`${placeOf([])}: this is Swagger 2.0, which cannot be joined. Convert it to OpenAPI 3 first.`);
  walk(fragment, rootType, (node, type, path) => {
    for (const key of keysOf(node)) {
      const mistake = keyMistake(node, type, key, target);
      // A fragment may correct what an invalid export already has.
      if (mistake && !target?.namesKnown((document) => keysOf(asDict(document.at(path)))).includes(key))
        throw new OasError(`${placeOf([...path, key])}: ${mistake}`);
    }
  });
}

const SCHEMA_KEYWORDS = [...keysAllowedIn('Schema'), '$ref', 'const', 'examples'];

/** A schema may have any keyword, so one that looks misspelt may still be a keyword of the user's own. */
function misspeltKeywordsIn(fragment: Dict, rootType: NodeType, placeOf: (path: Path) => string): string[] {
  const notes: string[] = [];
  walk(fragment, rootType, (node, type, path) => {
    for (const key of type === 'Schema' ? keysOf(node) : []) {
      if (node[key] === null || key.startsWith('x-') || SCHEMA_KEYWORDS.includes(key)) continue;
      const meant = SCHEMA_KEYWORDS.find((keyword) => isNearMiss(key, keyword));
      if (meant) notes.push(`${placeOf([...path, key])}: a schema has no keyword "${key}". Did you mean "${meant}"?`);
    }
  });
  return notes;
}

/** The options of a step that merges a fragment into `target`. */
export const fragmentOptions = (target: string) =>
  ({
    file: { type: 'list', placeholder: 'file', description: `a JSON or YAML file with a part of ${target}` },
    fragment: { type: 'object', description: `a part of ${target}, merged after the files` },
    only: {
      type: 'text',
      choices: ['present', 'absent'],
      description: 'only edit what is there, or only add what is not',
    },
  }) as const satisfies OptionSpecs;

const USUAL_KEYS: { readonly [Type in NodeType]?: string } = {
  Document: 'paths',
  Operation: 'responses',
  Schema: 'type',
};

export interface Fragments {
  readonly written: readonly { readonly name: string; readonly value: Dict }[];
  readonly replacements: Replacements;
  readonly literalNames: ReadonlySet<string>;
}

/** The fragments of the files, then the inline one, as they are written. `target` is the document that they are for. */
export async function loadFragments(
  step: string,
  { file: files, fragment: inline }: { readonly file: readonly string[]; readonly fragment: Dict | undefined },
  type: NodeType,
  context: StepContext,
  target?: History,
): Promise<Fragments> {
  const replacements = new Replacements();
  const literalNames = new Set<string>();
  const fragments: { name: string; value: Dict }[] = [];
  const add = (name: string, file: string, wrapped: Dict, placeOf: (path: Path) => string): void => {
    const value = asDict(replacements.unwrapped(wrapped, placeOf));
    if (type === 'Document' && replacements.has(value))
      throw new OasError(`${placeOf([])}: ${REPLACE} is for a part of the document, and not for all of it.`);
    const whole = asDict(filled(value, context.variables));
    checkFragment(whole, type, target, placeOf);
    for (const note of misspeltKeywordsIn(whole, type, placeOf)) context.note(note);
    for (const literal of literalNamesIn(whole, type, context.history)) literalNames.add(literal);
    context.next.fragments.push({ file, value: whole });
    fragments.push({ name, value });
  };
  for (const file of files) {
    const { value, placeOf } = await context.load(file);
    if (!isDict(value))
      throw new OasError(`${placeOf([])}: a fragment is an object, with keys such as ${USUAL_KEYS[type]}.`);
    add(file, file, value, placeOf);
  }
  if (inline) add('the fragment', '.', inline, (path) => `the fragment, at ${pointerTo(path)}`);
  if (fragments.length === 0) throw new OasError(`${step} needs --file, or a fragment in the config.`);
  for (const name of literalNames) context.note(`${name} is taken as a name, and not as a glob.`);
  return { written: fragments, replacements, literalNames };
}
