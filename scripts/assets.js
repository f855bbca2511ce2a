// A page needs a few files of its renderer. The rest of that package, and its install script, stay out of ours.
import { readFileSync, writeFileSync } from 'node:fs';
import { writeLazyModules } from './lazy-modules.js';
import { licencesOf } from './licences.js';

const TABLE = JSON.parse(readFileSync('src/io/assets.json', 'utf8'));
const NAMES = Object.entries(TABLE).flatMap(([name, files]) => files.map((file) => `${name}/${file}`));

export const ASSET_FILES = NAMES.map((name) => `node_modules/${name}`);

export function writeAssets(folder) {
  const texts = NAMES.map((name) => [name, JSON.stringify(readFileSync(`node_modules/${name}`, 'utf8'))]);
  writeLazyModules(folder, '.json', Object.fromEntries(texts));
  writeFileSync(`${folder}/LICENSES.txt`, licencesOf(ASSET_FILES));
}
