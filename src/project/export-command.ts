import { execFile } from 'node:child_process';
import { OasError } from '../source/error.js';
import { MAX_BYTES } from '../source/parsed.js';

/** Runs the export, without a shell, and gives what it prints. */
export function runExport(command: readonly string[], cwd: string): Promise<Uint8Array> {
  const [program = '', ...args] = command;
  return new Promise((resolve, reject) => {
    const child = execFile(
      program,
      args,
      { cwd, encoding: 'buffer', maxBuffer: MAX_BYTES },
      (error, stdout, stderr) => {
        if (!error) return resolve(stdout);
        const ending =
          error.code === 'ENOENT'
            ? `was not started: ${program} was not found`
            : typeof error.code === 'number'
              ? `failed with exit code ${error.code}`
              : `failed: ${error.signal ?? error.message}`;
        // PHP prints a fatal error on stdout.
        const said = String(stderr).trim() || String(stdout.subarray(-2000)).trim();
        reject(new OasError(`the input command \`${command.join(' ')}\` ${ending}.${said && `\n${said}`}`));
      },
    );
    child.stdin?.end();
  });
}
