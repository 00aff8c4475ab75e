#!/usr/bin/env node
import { main } from './main.js';
import { tuneEngine } from './tune-engine.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

tuneEngine();
const status = await main(process.argv.slice(2));

// Leaving at once spares Node the work of taking a large heap apart.
for (const stream of [process.stdout, process.stderr]) {
  await new Promise((flushed) => stream.write('', flushed));
}
process.exit(status);
