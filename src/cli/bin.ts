#!/usr/bin/env node
import { main } from './main.js';
import { tuneEngine } from './tune-engine.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

tuneEngine();
process.exitCode = await main(process.argv.slice(2));
