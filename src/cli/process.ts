import { reasonOf } from '../source/error.js';
import { main } from './main.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early, which is no failure.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: cannot write to stdout: ${reasonOf(error)}.\n`);
  process.exit(2);
});

process.exitCode = await main(process.argv.slice(2), {
  // Opening stdin costs time, and most runs name a file.
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  cwd: process.cwd(),
  env: process.env,
});
