#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('../dist/bundle.cjs').start(process.argv.slice(2));
