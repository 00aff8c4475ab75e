import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Node 20 reads no TypeScript, so the runner that tests start is compiled once. */
export default async function setUp(project) {
  const file = here('../../build/snippet-runner.js');
  await build({ input: here('snippet-runner.ts'), platform: 'node', output: { file } });
  project.provide('snippetRunner', file);
}
