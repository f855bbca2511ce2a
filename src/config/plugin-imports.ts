// Under the command, a plugin that imports "oas-tool" gets the running tool. The single file and the executable are in no
// node_modules, and a copy that is installed there has other classes, perhaps of another version.
import Module from 'node:module';
import { lazy } from '../value/memo.js';

const NAME = 'oas-tool';

type Resolve = (specifier: string, context: unknown, next: (specifier: string, context: unknown) => unknown) => unknown;

/** What the types of Node 20 lack, or take for granted. */
const loader = Module as unknown as {
  _load(request: string, ...rest: unknown[]): unknown;
  /** From Node 22.15 on. */
  registerHooks?(hooks: { resolve: Resolve }): void;
  /** From Node 20.6 on. It runs the hooks in a thread of their own. */
  register?(url: string): void;
};

const urlOf = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

function answerRequire(library: object): void {
  const load = loader._load;
  loader._load = (request, ...rest) => (request === NAME ? library : load.call(loader, request, ...rest));
}

function answerImport(library: object): void {
  Object.assign(globalThis, { [Symbol.for(NAME)]: library });
  const url = urlOf(`export const { ${Object.keys(library).join()} } = globalThis[Symbol.for('${NAME}')];`);
  const answer = { url, shortCircuit: true };
  if (loader.registerHooks)
    loader.registerHooks({ resolve: (name, context, next) => (name === NAME ? answer : next(name, context)) });
  else
    loader.register?.(
      urlOf(
        `export const resolve = (name, context, next) => name === '${NAME}' ? ${JSON.stringify(answer)} : next(name, context);`,
      ),
    );
}

let prepare: (() => Promise<void>) | undefined;

/** This concerns the whole process, so the library never does it to a program that uses it. */
export function offerLibrary(load: () => Promise<object>): void {
  prepare = lazy(async () => {
    const library = await load();
    answerRequire(library);
    answerImport(library);
  });
}

/** Call it before a plugin is loaded. One that imports nothing is spared the library's start, and the thread of Node 20. */
export async function prepareImportsOf(code: string): Promise<void> {
  if (/\b(import|require)\b|\bfrom\s*['"]/.test(code)) await prepare?.();
}
