import { resolve } from 'node:path';
import { refuseOutsideProject } from '../io/paths.js';
import type { Environment } from '../pipeline/context.js';

/** For steps whose files count from `folder`. It has no variables, and knows no input file. */
export const environmentIn = (folder: string, readFile: Environment['readFile']): Environment => ({
  variables: new Map(),
  readFile,
  async readReferenced(file) {
    refuseOutsideProject(resolve(folder, file), folder);
    return readFile(file);
  },
});
