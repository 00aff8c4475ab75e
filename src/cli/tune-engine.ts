import { setFlagsFromString } from 'node:v8';

/** Less compiling, which a run of seconds does not pay back, and a heap that grows in small steps. */
const SHORT_RUN_FLAGS = [
  '--no-turbo-inlining',
  '--no-lazy-feedback-allocation',
  '--semi-space-growth-factor=1',
  '--heap-growing-percent=60',
];

/** Only for the V8 of Node 20, where it was measured. Others may not know the flags. */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of SHORT_RUN_FLAGS) setFlagsFromString(flag);
}
