#!/usr/bin/env node
// The command's entry in a build, where it is CommonJS: Node starts that sooner than an ES module.
import { join } from 'node:path';
import { Bundles } from './bundles.js';

new Bundles(join(__dirname, '../../command'), require).load('certificates/cli/main.js');
