import assets from '#built/assets';
import type table from './assets.json';

/** The text of a file that assets.json lists under its package. The build puts those files into every form of the tool. */
export function readAsset(packageName: keyof typeof table, file: string): string {
  const read = assets[`${packageName}/${file}`];
  if (!read) throw new Error(`The build has no ${file} of ${packageName}. List it in assets.json, and build again.`);
  return read();
}
