// Makes a single executable application: a copy of the running Node, with the single file inside.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject } from 'postject';
import { asComment, licenceOfNode } from './licences.js';

const { platform, arch } = process;
const SYSTEM = { darwin: 'macos', win32: 'windows' }[platform] ?? platform;

export const EXECUTABLE = `oas-tool-${SYSTEM}-${arch}${platform === 'win32' ? '.exe' : ''}`;

/** Node looks for the script once this text in its own program is marked. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

/** In Node 26, an executable's main script can import only Node's own modules. An ordinary module can load a plugin. */
const MAIN = `const Module = require('node:module');
new Module(__filename)._compile(require('node:sea').getAsset('tool', 'utf8'), __filename);
`;

function blobOf(script) {
  const folder = mkdtempSync(join(tmpdir(), 'oas-tool-release-'));
  try {
    const config = {
      main: 'main.cjs',
      assets: { tool: 'tool.cjs' },
      output: 'blob',
      disableExperimentalSEAWarning: true,
    };
    writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
    writeFileSync(join(folder, config.main), MAIN);
    writeFileSync(join(folder, config.assets.tool), script);
    execFileSync(process.execPath, ['--experimental-sea-config', 'config.json'], { cwd: folder, stdio: 'pipe' });
    return readFileSync(join(folder, config.output));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function writeExecutable(file, script) {
  if (!readFileSync(process.execPath).includes(FUSE))
    throw new Error(`${process.execPath} cannot become a single executable. Use a Node from nodejs.org.`);
  const blob = blobOf(`${script}${asComment(licenceOfNode())}\n`);
  copyFileSync(process.execPath, file);
  chmodSync(file, 0o755);
  // macOS runs no program whose signature is broken or missing.
  if (platform === 'darwin') execFileSync('codesign', ['--remove-signature', file]);
  await inject(file, 'NODE_SEA_BLOB', blob, { sentinelFuse: FUSE, machoSegmentName: 'NODE_SEA' });
  if (platform === 'darwin') execFileSync('codesign', ['--sign', '-', file]);
}
