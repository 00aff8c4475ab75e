import { setFlagsFromString } from 'node:v8';

/** Less compiling and fewer early collections: a run of seconds is over before they pay off. */
const SHORT_RUN_FLAGS = [
  '--no-turbo-inlining',
  '--no-lazy-feedback-allocation',
  '--semi-space-growth-factor=16',
];

/** Only for the V8 of Node 20, where it was measured. Others may not know the flags. */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of SHORT_RUN_FLAGS) setFlagsFromString(flag);
}
