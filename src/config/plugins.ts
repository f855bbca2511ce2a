import { createHash } from 'node:crypto';
import nodeModule from 'node:module';
import { pathToFileURL } from 'node:url';
import { OasError } from '../error.js';
import { type Files, findOnDisk } from '../io/files.js';
import { realPath } from '../io/write-files.js';
import { defineCustomDecorator } from '../pipeline/custom.js';
import type { AnyDecorator, Definition } from '../pipeline/decorator.js';
import type { OptionSpecs } from '../pipeline/options.js';

function isDefinition(value: unknown): value is Definition<OptionSpecs> {
  if (typeof value !== 'object' || value === null) return false;
  return 'name' in value && typeof value.name === 'string' && 'apply' in value && typeof value.apply === 'function';
}

/** Node keeps a module for each URL, so each version of the code gets its own. One that only git holds is loaded from memory. */
async function urlOf(file: string, files: Files): Promise<string> {
  const code = Buffer.from(await files.read(file));
  const url = `${pathToFileURL(file).href}?${createHash('sha256').update(code).digest('hex')}`;
  // A CommonJS module is kept by its file.
  delete nodeModule.createRequire(file).cache[realPath(file)];
  if (code.equals((await findOnDisk(file)) ?? Buffer.alloc(0))) return url;
  const hook = `export const load = (url, context, next) => url === ${JSON.stringify(url)}
    ? { format: 'module', source: ${JSON.stringify(String(code))}, shortCircuit: true } : next(url, context);`;
  nodeModule.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  return url;
}

/** The decorators that a module exports. A plain definition will do, so that a plugin needs no import. */
export async function loadPlugin(file: string, files: Files): Promise<AnyDecorator[]> {
  const exported: Record<string, unknown> = await import(await urlOf(file, files)).catch((cause: unknown) => {
    throw new OasError(`cannot load the plugin: ${cause instanceof Error ? cause.message : cause}`, { cause });
  });
  const decorators = [...new Set(Object.values(exported).flat())].flatMap((value): AnyDecorator[] => {
    if (typeof value === 'function' && 'definition' in value) return [value as AnyDecorator];
    return isDefinition(value) ? [defineCustomDecorator(value)] : [];
  });
  if (decorators.length === 0)
    throw new OasError('the plugin exports no decorator. Export one made by defineDecorator.');
  return decorators;
}
