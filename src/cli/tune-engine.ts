import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** The flags were measured on the V8 of Node 20. Others may not know them. */
const isKnownEngine = process.versions.v8.startsWith('11.');

/** Less compiling, which a run of seconds does not pay back, and a heap that grows in small steps. */
const SHORT_RUN_FLAGS = [
  '--no-turbo-inlining',
  '--no-lazy-feedback-allocation',
  '--heap-growing-percent=30',
];

export function tuneEngine(): void {
  if (isKnownEngine) for (const flag of SHORT_RUN_FLAGS) setFlagsFromString(flag);
}

/** A smaller space for new objects costs time, and a larger one only memory. */
const YOUNG_HEAP_BYTES = 15_000_000;

/** A running V8 cannot be given a size for that space. It can only be told to stop growing it. */
export function holdYoungHeap(): void {
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  if (isKnownEngine && young && young.space_size >= YOUNG_HEAP_BYTES)
    setFlagsFromString('--semi-space-growth-factor=1');
}
