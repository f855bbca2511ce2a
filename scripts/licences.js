import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const LICENCE_FILE = /^(licen[cs]e|copying|notice)|\.licen[cs]e\.txt$/i;

/** The folder of the package that a file belongs to, if it lies in node_modules. */
const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** A package that is itself a bundle has more licences beside that, which `bundled` names. */
function licenceOf(folder, bundled) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const inRoot = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const texts = [...inRoot.map((entry) => join(folder, entry.name)), ...bundled]
    .filter((file) => LICENCE_FILE.test(basename(file)))
    .map((file) => readFileSync(file, 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const heading = [`${name} ${version}`, license, author?.name ?? author].filter(Boolean).join(', ');
  return [`== ${heading}`, ...new Set(texts)].join('\n\n');
}

/** The licences of the packages that these files belong to, as one text. */
export function licencesOf(files) {
  const folders = [...new Set(files.flatMap((file) => packageOf(file) ?? []))].sort();
  const filesIn = (folder) => files.filter((file) => packageOf(file) === folder);
  return `${folders.map((folder) => licenceOf(folder, filesIn(folder))).join('\n\n')}\n`;
}

/** Node's licence, from where its archives and its installers put it. */
export function licenceOfNode() {
  const file = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/doc/node/LICENSE']
    .map((path) => join(dirname(process.execPath), path))
    .find(existsSync);
  if (!file) throw new Error(`${process.execPath} has no LICENSE beside it. Use a Node from nodejs.org.`);
  return `== Node.js ${process.versions.node}\n\n${readFileSync(file, 'utf8')}`;
}

/** Line comments, since a licence may hold the end of a block comment. */
export const asComment = (text) =>
  text
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => `// ${line}`.trimEnd())
    .join('\n');
