import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { realPath } from '../io/paths.js';
import { defineCustomDecorator, workingOnCopies } from '../pipeline/custom.js';
import type { AnyDecorator, Definition } from '../pipeline/decorator.js';
import type { OptionSpecs } from '../pipeline/options.js';
import { prepareImportsOf } from './plugin-imports.js';

function isDefinition(value: unknown): value is Definition<OptionSpecs> {
  if (typeof value !== 'object' || value === null) return false;
  return 'name' in value && typeof value.name === 'string' && 'apply' in value && typeof value.apply === 'function';
}

/** Node keeps a module for each URL, so each version of the code gets its own. */
async function importAfresh(file: string, files: Files): Promise<Record<string, unknown>> {
  const { createHash } = await import('node:crypto');
  const code = await files.read(file);
  const version = createHash('sha256').update(code).digest('hex');
  const path = await files.pathToImport(file);
  await prepareImportsOf(Buffer.from(code).toString());
  // A CommonJS module is kept by its file.
  delete createRequire(path).cache[realPath(path)];
  return import(`${pathToFileURL(path).href}?${version}`).catch((cause: unknown) => {
    const plugin = path === file ? 'the plugin' : "git's copy of the plugin";
    throw new OasError(`cannot load ${plugin}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  });
}

/** The decorators that a module exports. A plain definition will do, so that a plugin needs no import. */
export async function loadPlugin(file: string, files: Files): Promise<AnyDecorator[]> {
  const exported = await importAfresh(file, files);
  const decorators = [...new Set(Object.values(exported).flat())].flatMap((value): AnyDecorator[] => {
    if (typeof value === 'function' && 'definition' in value) return [value as AnyDecorator];
    return isDefinition(value) ? [defineCustomDecorator(value)] : [];
  });
  if (decorators.length === 0) throw new OasError('the plugin exports no step. Export one made by defineDecorator.');
  const path = await files.pathToImport(file);
  const isCommonJs = realPath(path) in createRequire(path).cache;
  return isCommonJs ? decorators.map(workingOnCopies) : decorators;
}
