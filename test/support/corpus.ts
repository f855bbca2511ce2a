import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Export {
  readonly name: string;
  readonly text: string;
}

const exportsIn = (folder: string, names: readonly string[]): Export[] =>
  names.map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));

const documentsUnder = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(json|ya?ml)$/.test(name))
    .sort();

const fixtureFolder = fileURLToPath(new URL('../../fixtures', import.meta.url));
const corpusFolder = process.env.OAS_CORPUS;

export const fixtures = exportsIn(fixtureFolder, ['openapi.json', 'openapi.yaml']);

/** Real exports from the folder in OAS_CORPUS. They belong to other projects, so they are not in the repository. */
export const corpus = corpusFolder ? exportsIn(corpusFolder, documentsUnder(corpusFolder)) : [];
