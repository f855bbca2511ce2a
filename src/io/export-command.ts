import { type ExecFileException, execFile } from 'node:child_process';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';

function failure(
  program: string,
  { code, signal, message }: ExecFileException,
  stdout: Buffer,
  stderr: Buffer,
): string {
  if (code === 'ENOENT') return `was not started: ${program} was not found.`;
  if (code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') return `printed a text ${TOO_LARGE}`;
  // PHP prints a fatal error on stdout.
  const said = String(stderr).trim() || String(stdout.subarray(-2000)).trim();
  return `failed${typeof code === 'number' ? ` with exit code ${code}` : `: ${signal ?? message}`}.${said && `\n${said}`}`;
}

/** Runs the export, without a shell, and gives what it prints. */
export function runExport(command: readonly string[], cwd: string): Promise<Uint8Array> {
  const [program = '', ...args] = command;
  return new Promise((resolve, reject) => {
    const child = execFile(
      program,
      args,
      { cwd, encoding: 'buffer', maxBuffer: MAX_BYTES },
      (error, stdout, stderr) => {
        if (!error) resolve(stdout);
        else
          reject(new OasError(`the input command \`${command.join(' ')}\` ${failure(program, error, stdout, stderr)}`));
      },
    );
    child.stdin?.end();
  });
}
