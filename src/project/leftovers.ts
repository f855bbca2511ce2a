import { relative } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { realPath } from '../io/paths.js';
import type { Section } from '../report/report.js';
import type { Build } from './build.js';
import { declaredOutputs, documentsMatching } from './declared-outputs.js';
import { failureOf, type Store } from './staleness.js';

/** The file of an audience that is gone goes on showing its operations, which may now be internal. `run` deletes no file. */
export async function leftoverSections(config: ConfigReader, built: Build, store: Store): Promise<Section[]> {
  const inUse = new Set([...built.outputs.map(({ file }) => file), ...built.sources.keys()].map(realPath));
  const sections = new Map<string, Section>();
  for (const { file: pattern } of declaredOutputs(config).filter(({ isEach }) => isEach)) {
    for (const file of await documentsMatching(pattern, config, store.files)) {
      if (inUse.has(realPath(file))) continue;
      const name = store.files.nameOf(file);
      const problem = `${name} matches ${relative(config.folder, pattern)}, but is no longer built.`;
      const title = `${problem} If it is not from this config, move it. Otherwise run: ${await store.removalOf(file)}`;
      sections.set(file, failureOf('output-leftover', { name, configured: relative(config.folder, file) }, title));
    }
  }
  return [...sections.values()];
}
