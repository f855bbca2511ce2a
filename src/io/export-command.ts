import { type ExecFileException, execFile } from 'node:child_process';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';

function failure(
  command: readonly string[],
  { code, signal, message }: ExecFileException,
  stdout: Buffer,
  stderr: Buffer,
): OasError {
  const refusal = (what: string, details?: string[]): OasError =>
    new OasError(`the input command \`${command.join(' ')}\` ${what}`, { details });
  if (code === 'ENOENT') return refusal(`was not started: ${command[0]} was not found.`);
  if (code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') return refusal(`printed a text ${TOO_LARGE}`);
  // PHP prints a fatal error on stdout.
  const said = String(stderr).trim() || String(stdout.subarray(-2000)).trim();
  return refusal(
    `failed${typeof code === 'number' ? ` with exit code ${code}` : `: ${signal ?? message}`}.`,
    said ? said.split(/\r?\n/) : [],
  );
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
        else reject(failure(command, error, stdout, stderr));
      },
    );
    child.stdin?.end();
  });
}
