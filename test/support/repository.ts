import { spawnSync } from 'node:child_process';
import { api, ok } from './api.js';
import { BIN, project } from './cli.js';

export const exportWith = (...paths) =>
  JSON.stringify(api(Object.fromEntries(paths.map((path) => [path, { get: ok }]))));

/** An export with the operation `/TAG` for each tag. */
export const exportFor = (...tags) =>
  JSON.stringify(api(Object.fromEntries(tags.map((tag) => [`/${tag}`, { get: { ...ok, 'x-apiplatform-tag': tag } }]))));

/** A project in a new git repository. */
export function gitProject(files) {
  const place = project(files);
  const settings = ['user.name=Test', 'user.email=test@example.com', 'protocol.file.allow=always'];
  const options = { cwd: place.folder, encoding: 'utf8' };
  const git = (...args) => spawnSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], options);
  git('init');
  return {
    ...place,
    git,
    commit(folder = '.') {
      git('-C', folder, 'add', '-A');
      git('-C', folder, 'commit', '-m', 'change');
    },
    /** Runs the built program, in which Node itself loads the plugins. */
    spawn: (line, env) =>
      spawnSync(process.execPath, [BIN, ...line.split(' ')], { ...options, env: { ...process.env, ...env } }),
  };
}
