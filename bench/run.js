// npm run bench -- [pipeline] [peers] [scaling] [sizes in MB] [an export in JSON, for the pipeline]
import { readFileSync } from 'node:fs';
import { benchPeers } from './peers.js';
import { benchPipeline } from './pipeline.js';
import { benchScaling } from './scaling.js';

const args = process.argv.slice(2);
const given = args.map(Number).filter((size) => size > 0);
const sizesOr = (usual) => (given.length > 0 ? given : usual);
const file = args.find((arg) => arg.endsWith('.json'));

const PARTS = {
  pipeline: () => benchPipeline(file && readFileSync(file, 'utf8')),
  peers: () => benchPeers(sizesOr([0.3, 1, 3, 30])),
  scaling: () => benchScaling(sizesOr([3, 30])),
};
const named = args.filter((arg) => Object.hasOwn(PARTS, arg));
for (const name of named.length > 0 ? named : Object.keys(PARTS)) PARTS[name]();
