import { basename, normalize } from 'node:path';
import { asOasError, OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { COMPONENT_TYPES, type NodeType } from '../../openapi/grammar/node-types.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { walk } from '../../openapi/grammar/walk.js';
import { mappingTarget } from '../../openapi/references/references.js';
import {
  isExternal,
  isPointer,
  keysIn,
  referenceTo,
  sectionOf,
  targetOf,
  withComponents,
} from '../../openapi/references/resolve.js';
import type { Pipeline } from '../../pipeline/decorator.js';
import type { History } from '../../pipeline/history.js';
import { decode } from '../../syntax/decode.js';
import { readSource } from '../../syntax/source.js';
import { freeName } from '../../text/wording.js';
import { setAll, without } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { cached } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import { type Path, pathKey, pointerTo, valueAt } from '../../value/pointer.js';
import { asDict, type Entry, entriesOf, isContainer, isDict, keysOf, textOf, type Value } from '../../value/value.js';
import { fileNamedBy, holderFinder, isUrl } from './origins.js';

/** A `$ref` or an entry of a discriminator's mapping. */
interface Pointer {
  readonly reference: string;
  /** The place of its text. */
  readonly path: Path;
  readonly type: NodeType;
}

function pointersIn(root: Value, rootType: NodeType): Pointer[] {
  const found: Pointer[] = [];
  walk(root, rootType, (node, type, path) => {
    if (typeof node.$ref === 'string') found.push({ reference: node.$ref, path: [...path, '$ref'], type });
    for (const [key, text] of type === 'Discriminator' ? entriesOf(asDict(node.mapping)) : []) {
      const reference = textOf(text);
      if (mappingTarget(reference) === reference)
        found.push({ reference, path: [...path, 'mapping', key], type: 'Schema' });
    }
  });
  return found.filter(({ reference }) => !isUrl(reference));
}

/** What a reference names. */
interface Target {
  readonly file: string;
  readonly fragment: string;
  readonly id: string;
}

function targetNamedBy(reference: string, holder: string): Target {
  const [file, fragment] = [fileNamedBy(reference, holder), /#.*/s.exec(reference)?.[0] ?? '#'];
  return { file, fragment, id: file + fragment };
}

/** What stands in the place of a `$ref`'s text or of its whole object. */
interface Replacement {
  readonly path: Path;
  replace(old: Value): Value;
}

function withReplacements(root: Value, replacements: readonly Replacement[]): Value {
  const byPath = new Map(replacements.map(({ path, replace }) => [pathKey(path), replace]));
  const places = new PathSet(replacements.map(({ path }) => path));
  return places.edit(root, (old, path) => byPath.get(pathKey(path))?.(old)) as Value;
}

/** Nothing for an anchor, which is not looked for in another file. */
const pathInFile = (fragment: string): string[] | undefined => (isPointer(fragment) ? keysIn(fragment) : undefined);

export class Bundler {
  /** Where each target stands in the result. It is entered before the target is read, so cycles end. */
  private readonly homes = new Map<string, Path>();
  private readonly added: { readonly home: Path; readonly value: Value }[] = [];
  private readonly newNames = new Set<string>();
  private readonly files = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly pipeline: Pipeline,
    private readonly history: History,
  ) {}

  get fileCount(): number {
    return this.files.size;
  }

  /** A file that is not JSON or YAML by its name is a text, such as a code sample. */
  private readonly contentOf = cached(async (file: string): Promise<Value> => {
    const bytes = await this.pipeline.readReferenced(file);
    this.files.add(file);
    return /\.(json|ya?ml)$/i.test(file) ? (await readSource(bytes, file)).value : decode(bytes, file);
  });

  /** Path items stay in place, where 3.0 needs them. */
  private sectionFor(type: NodeType): string | undefined {
    const isInPlace = type === 'PathItem' || (type === 'MediaType' && minorVersionOf(this.document) < 2);
    return isInPlace ? undefined : [...COMPONENT_TYPES].find(([, other]) => other === type)?.[0];
  }

  private newHome(section: string, { file, fragment }: Target): Path {
    const stem = pathInFile(fragment)?.at(-1) ?? basename(file).replace(/\.\w+$/, '');
    // A filter may have removed a component of this name, and the new one must not be taken for it.
    const names = this.history.namesKnown((state) => keysOf(sectionOf(state, section)));
    const isTaken = (name: string): boolean => names.includes(name) || this.newNames.has(pathKey([section, name]));
    const name = freeName(stem.replace(/[^\w.-]/g, '_'), '_', isTaken);
    this.newNames.add(pathKey([section, name]));
    return ['components', section, name];
  }

  /** The target, with its own references pulled in too. `trail` are the targets that are being written in place. */
  private async contentAt(target: Target, type: NodeType, trail: readonly string[]): Promise<Value> {
    const path = pathInFile(target.fragment);
    const value = path && valueAt(await this.contentOf(target.file), path);
    if (value === undefined) throw new OasError(`${target.file} has nothing at ${target.fragment}.`);
    if (!isContainer(value) && type !== 'Extension' && typeof value !== 'boolean')
      throw new OasError(`${target.id} is a text, not an object of OpenAPI.`);
    // The references below an `$id` would count from it.
    const content = type === 'Schema' && isDict(value) ? without(value, '$id') : value;
    const replacements: Replacement[] = [];
    for (const pointer of pointersIn(content, type))
      replacements.push(await this.replacementFor(pointer, target.file, trail));
    return withReplacements(content, replacements);
  }

  /** A part of the export, named by its file, or by a bare pointer that the file which holds it cannot answer. */
  private async isInDocument({ file, fragment }: Target, reference: string): Promise<boolean> {
    if (file === normalize(this.pipeline.inputFile ?? '.')) return true;
    if (!reference.startsWith('#') || targetOf(this.document, fragment) === undefined) return false;
    return valueAt(await this.contentOf(file), pathInFile(fragment) ?? []) === undefined;
  }

  private async replacementFor(
    { reference, path, type }: Pointer,
    holder: string,
    trail: readonly string[],
  ): Promise<Replacement> {
    const target = targetNamedBy(reference, holder);
    const pointingTo = (text: string): Replacement => ({ path, replace: () => text });
    if (await this.isInDocument(target, reference)) return pointingTo(target.fragment);
    const place = path.slice(0, -1);
    const known = this.homes.get(target.id);
    const isHome = known !== undefined && pathKey(known) === pathKey(place);
    if (known && !isHome) return pointingTo(referenceTo(known));
    const section = this.sectionFor(type);
    if (section && !isHome) {
      const home = this.newHome(section, target);
      this.homes.set(target.id, home);
      this.added.push({ home, value: await this.contentAt(target, type, []) });
      return pointingTo(referenceTo(home));
    }
    if (trail.includes(target.id)) throw new OasError(`${target.id} contains itself, and cannot be written in place.`);
    const content = await this.contentAt(target, type, [...trail, target.id]);
    return {
      path: place,
      replace: (old) => (isDict(content) ? setAll(content, without(asDict(old), '$ref')) : content),
    };
  }

  async bundled(): Promise<Document> {
    const holderOf = holderFinder(this.pipeline, this.history);
    const pointers = pointersIn(this.document.root, 'Document')
      .filter(({ reference }) => isExternal(this.document, reference))
      .map((pointer) => ({ ...pointer, holder: holderOf(pointer.reference, pointer.path) }));
    // A component that is only a reference to a file gives that file its name.
    for (const { reference, path, holder } of pointers.toReversed())
      if (path.length === 4 && path[0] === 'components')
        this.homes.set(targetNamedBy(reference, holder).id, path.slice(0, 3));

    const replacements: Replacement[] = [];
    for (const pointer of pointers) {
      const replacement = await this.replacementFor(pointer, pointer.holder, []).catch(asOasError);
      if (replacement instanceof OasError) throw new OasError(`${pointerTo(pointer.path)}: ${replacement.message}`);
      replacements.push(replacement);
    }
    let result = this.document.with(asDict(withReplacements(this.document.root, replacements)));
    for (const [section, members] of groupBy(this.added, ({ home }) => String(home[1]))) {
      const components = members.map(({ home, value }): Entry => [String(home[2]), value]);
      result = withComponents(result, section, components);
    }
    return result;
  }
}
