import { basename, normalize } from 'node:path';
import { asOasError, OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { COMPONENT_TYPES, type NodeField, one } from '../../openapi/grammar/node-types.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import {
  isExternal,
  isPointer,
  keysIn,
  referenceTo,
  sectionOf,
  targetOf,
  withComponents,
} from '../../openapi/references/resolve.js';
import type { StepContext } from '../../pipeline/context.js';
import { decode } from '../../syntax/decode.js';
import { readSource } from '../../syntax/source.js';
import { freeName } from '../../text/wording.js';
import { setAll, without } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { cached } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import { type Path, pathKey, pointerTo, valueAt } from '../../value/pointer.js';
import { asDict, type Entry, isContainer, isDict, keysOf, type Value } from '../../value/value.js';
import { fileNamedBy, referringFileFinder } from './origins.js';
import { type Pointer, pointersIn } from './pointers.js';

/** What a reference names. */
interface BundledTarget {
  readonly file: string;
  readonly fragment: string;
  readonly id: string;
}

function targetNamedBy(reference: string, referringFile: string): BundledTarget {
  const [file, fragment] = [fileNamedBy(reference, referringFile), /#.*/s.exec(reference)?.[0] ?? '#'];
  return { file, fragment, id: file + fragment };
}

/** What stands in the place of a `$ref`'s text or of its whole object. */
interface Replacement {
  readonly path: Path;
  replace(old: Value): Value;
}

/** `root` stands at `at`. */
function withReplacements(root: Value, at: Path, replacements: readonly Replacement[]): Value {
  const byPath = new Map(replacements.map(({ path, replace }) => [pathKey(path), replace]));
  const places = new PathSet(replacements.map(({ path }) => path.slice(at.length)));
  return places.edit(root, (old, path) => byPath.get(pathKey(path))?.(old), at) as Value;
}

/** Nothing for an anchor, which is not looked for in another file. */
const pathInFile = (fragment: string): string[] | undefined => (isPointer(fragment) ? keysIn(fragment) : undefined);

/** An index of components gives them their names, so it is read before anything that refers to them. */
function indexesFirst(pointers: readonly Pointer[]): Pointer[] {
  const isIndex = ({ path }: Pointer): boolean => path[0] === 'components' && path.length < 4;
  return [...pointers.filter(isIndex), ...pointers.filter((pointer) => !isIndex(pointer))];
}

export class Bundler {
  /** Where each target stands in the result. It is entered before the target is read, so cycles end. */
  private readonly homes = new Map<string, Path>();
  private readonly added: { readonly home: Path; readonly value: Value }[] = [];
  private readonly newNames = new Set<string>();
  private readonly files = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly context: StepContext,
  ) {}

  get fileCount(): number {
    return this.files.size;
  }

  /** A file that is not JSON or YAML by its name is a text, such as a code sample. */
  private readonly contentOf = cached(async (file: string): Promise<Value> => {
    const bytes = await this.context.readReferenced(file);
    this.files.add(file);
    return /\.(json|ya?ml)$/i.test(file) ? (await readSource(bytes, file)).value : decode(bytes, file);
  });

  /** An index stays in place, and so do path items, which 3.0 needs there. */
  private sectionFor({ shape, type }: NodeField): string | undefined {
    const isInPlace =
      shape !== 'one' || type === 'PathItem' || (type === 'MediaType' && minorVersionOf(this.document) < 2);
    return isInPlace ? undefined : [...COMPONENT_TYPES].find(([, other]) => other === type)?.[0];
  }

  private newHome(section: string, { file, fragment }: BundledTarget): Path {
    const stem = pathInFile(fragment)?.at(-1) ?? basename(file).replace(/\.\w+$/, '');
    // A restriction may have removed a component of this name, and the new one must not be taken for it.
    const names = this.context.history.namesKnown((state) => keysOf(sectionOf(state, section)));
    const isTaken = (name: string): boolean => names.includes(name) || this.newNames.has(pathKey([section, name]));
    const name = freeName(stem.replace(/[^\w.-]/g, '_'), '_', isTaken);
    this.newNames.add(pathKey([section, name]));
    return ['components', section, name];
  }

  /** A component that is only a reference to a file gives that file its name. */
  private nameAfterComponents(pointers: readonly Pointer[], referringFileOf: (pointer: Pointer) => string): void {
    for (const pointer of pointers) {
      const { id } = targetNamedBy(pointer.reference, referringFileOf(pointer));
      const isComponent = pointer.path.length === 4 && pointer.path[0] === 'components';
      if (isComponent && !this.homes.has(id)) this.homes.set(id, pointer.path.slice(0, 3));
    }
  }

  /** The components of an index keep their names, and a reference into the index finds them there. */
  private enterIndex(id: string, index: Value, at: Path, inner: Path = []): void {
    const home = [...at, ...inner];
    if (home[0] !== 'components' || at.length > 2) return;
    if (home.length < 3) {
      for (const key of keysOf(asDict(valueAt(index, inner))))
        if (key !== '$ref') this.enterIndex(id, index, at, [...inner, key]);
    } else {
      this.homes.set(id + referenceTo(inner).slice(1), home);
      this.newNames.add(pathKey(home.slice(1)));
    }
  }

  /** The target, with its own references pulled in too. `trail` are the targets that are being written in place. */
  private async contentAt(target: BundledTarget, field: NodeField, at: Path, trail: readonly string[]): Promise<Value> {
    const { type } = field;
    const path = pathInFile(target.fragment);
    const value = path && valueAt(await this.contentOf(target.file), path);
    if (value === undefined) throw new OasError(`${target.file} has nothing at ${target.fragment}.`);
    if (!isContainer(value) && type !== 'Extension' && typeof value !== 'boolean')
      throw new OasError(`${target.id} is a text, not an object of OpenAPI.`);
    // The references below an `$id` would count from it.
    const content = field === one('Schema') && isDict(value) ? without(value, '$id') : value;
    const pointers = pointersIn(content, field, at);
    this.enterIndex(target.id, content, at);
    if (at.length < 3) this.nameAfterComponents(pointers, () => target.file);
    const replacements: Replacement[] = [];
    for (const pointer of indexesFirst(pointers))
      replacements.push(await this.replacementFor(pointer, target.file, trail));
    return withReplacements(content, at, replacements);
  }

  /** A part of the export, named by its file, or by a bare pointer that the file which holds it cannot answer. */
  private async isInDocument({ file, fragment }: BundledTarget, reference: string): Promise<boolean> {
    if (file === normalize(this.context.inputFile ?? '.')) return true;
    const [top, ...rest] = pathInFile(fragment) ?? [];
    const isNew = top === 'components' && this.newNames.has(pathKey(rest.slice(0, 2)));
    if (!reference.startsWith('#') || (!isNew && targetOf(this.document, fragment) === undefined)) return false;
    return valueAt(await this.contentOf(file), pathInFile(fragment) ?? []) === undefined;
  }

  private async replacementFor(
    { reference, path, field }: Pointer,
    referringFile: string,
    trail: readonly string[],
  ): Promise<Replacement> {
    const target = targetNamedBy(reference, referringFile);
    const pointingTo = (text: string): Replacement => ({ path, replace: () => text });
    if (await this.isInDocument(target, reference)) return pointingTo(target.fragment);
    const place = path.slice(0, -1);
    const known = this.homes.get(target.id);
    const isHome = known !== undefined && pathKey(known) === pathKey(place);
    if (known && !isHome) return pointingTo(referenceTo(known));
    const section = this.sectionFor(field);
    if (section && !isHome) {
      const home = this.newHome(section, target);
      this.homes.set(target.id, home);
      this.added.push({ home, value: await this.contentAt(target, field, home, []) });
      return pointingTo(referenceTo(home));
    }
    if (trail.includes(target.id)) throw new OasError(`${target.id} contains itself, and cannot be written in place.`);
    const content = await this.contentAt(target, field, place, [...trail, target.id]);
    return {
      path: place,
      replace: (old) => (isDict(content) ? setAll(content, without(asDict(old), '$ref')) : content),
    };
  }

  async bundled(): Promise<Document> {
    const referringFileOf = referringFileFinder(this.context);
    const pointers = pointersIn(this.document.root, one('Document'), []).filter(({ reference }) =>
      isExternal(this.document, reference),
    );
    const fileOf = ({ reference, path }: Pointer): string => referringFileOf(reference, path);
    this.nameAfterComponents(pointers, fileOf);

    const replacements: Replacement[] = [];
    for (const pointer of indexesFirst(pointers)) {
      const replacement = await this.replacementFor(pointer, fileOf(pointer), []).catch(asOasError);
      if (replacement instanceof OasError) throw new OasError(`${pointerTo(pointer.path)}: ${replacement.message}`);
      replacements.push(replacement);
    }
    let result = this.document.with(asDict(withReplacements(this.document.root, [], replacements)));
    for (const [section, members] of groupBy(this.added, ({ home }) => String(home[1]))) {
      const components = members.map(({ home, value }): Entry => [String(home[2]), value]);
      result = withComponents(result, section, components);
    }
    return result;
  }
}
