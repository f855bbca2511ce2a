// Joins the built package and its dependencies, so the single file runs the very code that the package does.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { ASSET_FILES } from './assets.js';
import { asComment, licencesOf } from './licences.js';

/** The validators are generated from these. */
const SCHEMAS = 'node_modules/@seriousme/openapi-schema-validator/schemas';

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
  const files = [...Object.keys(metafile.inputs), ...ASSET_FILES, SCHEMAS];
  const licences = `${readFileSync('LICENSE', 'utf8')}\n${licencesOf(files)}`;
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  return [
    '#!/usr/bin/env node',
    `// ${name} ${version}. Its licence, and those of the packages in it, are at the end.`,
    outputFiles[0].text,
    asComment(licences),
    '',
  ].join('\n');
}
