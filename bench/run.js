// npm run bench -- [PART…] [an export in JSON] [--against REVISION]
import { parseArgs } from 'node:util';
import { benchApprovals } from './approvals.js';
import { benchHook } from './hook.js';
import { buildRevision, local } from './measure.js';
import { benchMigrate } from './migrate.js';
import { benchPages } from './pages.js';
import { benchPeers } from './peers.js';
import { benchPipeline } from './pipeline.js';
import { benchPublishing } from './publishing.js';
import { benchScaling } from './scaling.js';

const PARTS = {
  publishing: benchPublishing,
  pipeline: benchPipeline,
  hook: benchHook,
  approvals: benchApprovals,
  migrate: benchMigrate,
  pages: benchPages,
  peers: benchPeers,
  scaling: benchScaling,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { against: { type: 'string' } } });
const file = positionals.find((arg) => arg.endsWith('.json'));
const named = positionals.filter((arg) => arg !== file);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`"${unknown}" is no part of the benchmark: ${Object.keys(PARTS).join(', ')}.`);

/** The command of each version, by its name in the tables. */
const tools = { 'oas-tool': local('../bin/oas-tool.js') };
if (values.against) tools[values.against] = buildRevision(values.against);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) PARTS[name]({ file, tools });
