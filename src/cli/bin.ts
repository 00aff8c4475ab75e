#!/usr/bin/env node
import { main } from './main.js';
import { finishOutput, watchOutput } from './output.js';
import { tuneEngine } from './tune-engine.js';

watchOutput();
tuneEngine();
const status = await main(process.argv.slice(2));

// Leaving at once spares Node the work of taking a large heap apart.
process.exit(await finishOutput(status));
