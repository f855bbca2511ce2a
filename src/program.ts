// The entry of the command, in each of its forms.
import { runProcess } from './cli/process.js';
import { offerLibrary } from './config/plugin-imports.js';

/** `file` is what was started: the package's script, the single file or the executable. */
export function start(file: string): Promise<void> {
  offerLibrary(() => import('./index.js'));
  return runProcess(process.argv.slice(2), { file, node: process.execPath });
}
