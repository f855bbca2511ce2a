// Joins the built package and its dependencies, so the single file runs the very code that the package does.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { ASSET_PACKAGES } from './assets.js';
import { asComment, licencesOf, packageOf } from './licences.js';

/** The validators are generated from its schemas. */
const SCHEMA_PACKAGE = 'node_modules/@seriousme/openapi-schema-validator';

/** The text of oas-tool.cjs. */
export async function singleFile() {
  const { outputFiles, metafile } = await build({
    stdin: { contents: "require('./dist/chunks/program.cjs').start(__filename);", resolveDir: '.' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    // Names stay, for the stack of a bug and for the messages that Node words.
    minifyWhitespace: true,
    lineLimit: 500,
    legalComments: 'eof',
    metafile: true,
    write: false,
  });
  const packages = [...Object.keys(metafile.inputs).flatMap((file) => packageOf(file) ?? []), SCHEMA_PACKAGE];
  const licences = `${readFileSync('LICENSE', 'utf8')}\n${licencesOf([...packages, ...ASSET_PACKAGES])}`;
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  return [
    '#!/usr/bin/env node',
    `// ${name} ${version}. Its licence, and those of the packages in it, are at the end.`,
    outputFiles[0].text,
    asComment(licences),
    '',
  ].join('\n');
}
