import { execFileSync } from 'node:child_process';

/** Runs npm in a folder, whatever settings the install around it has. No argument may need quoting. */
export function npm(folder, ...args) {
  const all = [
    ...args,
    '--global=false',
    '--location=project',
    '--prefix=.',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  // Only the name of the tarball may appear on the stdout of `npm pack`.
  const options = { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] };
  // Under another package manager this names that one, which for bun is no script at all.
  const { npm_execpath: started = '' } = process.env;
  if (started.endsWith('npm-cli.js')) execFileSync(process.execPath, [started, ...all], options);
  else execFileSync('npm', all, { ...options, shell: process.platform === 'win32' });
}
