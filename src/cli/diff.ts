import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { relativePath } from '../folders.js';
import { BOM } from '../project/disk-files.js';
import type { FileResult } from './file-result.js';
import { defused } from './safe-text.js';

/** The fixes to one file as a unified diff. */
export function diffOf({ file, original, output, hasBom }: FileResult): string {
  if (output === undefined) return '';
  const name = defused(relativePath(process.cwd(), file));
  const start = hasBom ? BOM : '';
  const patch = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    start + original,
    start + output,
    undefined,
    undefined,
    {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    },
  );
  // A CR before the LF stays, so that the diff applies to a file with such line ends.
  return patch.replace(/([^\n]*?)(\r?\n)/g, (_, line: string, end: string) => defused(line) + end);
}
