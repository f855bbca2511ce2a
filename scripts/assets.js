// A page needs a few files of its renderer. The rest of that package, and its install script, stay out of ours.
import { readFileSync, writeFileSync } from 'node:fs';
import { writeLazyModules } from './lazy-modules.js';
import { licencesOf } from './licences.js';

const ASSETS = JSON.parse(readFileSync('src/io/assets.json', 'utf8'));

export const ASSET_PACKAGES = Object.keys(ASSETS).map((name) => `node_modules/${name}`);

export function writeAssets(folder) {
  const names = Object.entries(ASSETS).flatMap(([name, files]) => files.map((file) => `${name}/${file}`));
  const texts = names.map((name) => [name, JSON.stringify(readFileSync(`node_modules/${name}`, 'utf8'))]);
  writeLazyModules(folder, '.json', Object.fromEntries(texts));
  writeFileSync(`${folder}/LICENSES.txt`, licencesOf(ASSET_PACKAGES));
}
