// A page needs a few files of its renderer. The rest of that package, and its install script, stay out of ours.
import { readFileSync } from 'node:fs';
import { writeLazyModules } from './lazy-modules.js';

const ASSETS = JSON.parse(readFileSync('src/io/assets.json', 'utf8'));

export function writeAssets(folder) {
  const names = Object.entries(ASSETS).flatMap(([name, files]) => files.map((file) => `${name}/${file}`));
  const texts = names.map((name) => [name, JSON.stringify(readFileSync(`node_modules/${name}`, 'utf8'))]);
  writeLazyModules(folder, '.json', Object.fromEntries(texts));
}
