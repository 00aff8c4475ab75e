import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { TakenRisk } from '../analyzer/fixing.js';
import { relativePath } from '../folders.js';
import { groupsOf } from '../lists.js';
import { BOM } from '../project/disk-files.js';
import type { FileResult } from './file-result.js';
import { defused } from './safe-text.js';

/** Git and patch pass over such lines before a file's header. */
function riskLines(name: string, risks: readonly TakenRisk[]): string {
  const groups = groupsOf(risks, ({ ruleId, risk }) => `${ruleId} ${risk}`);
  const lines = groups.map(([{ ruleId, risk }, ...others]) => {
    const fixes = others.length > 0 ? `${others.length + 1} unsafe fixes` : 'an unsafe fix';
    return `# ${name}: ${fixes} for ${ruleId}. Risk: ${defused(risk)}\n`;
  });
  return lines.join('');
}

/** The fixes to one file as a unified diff, after the risks that they take. */
export function diffOf({ file, original, output, hasBom, risks = [] }: FileResult): string {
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
  return (
    riskLines(name, risks) +
    patch.replace(/([^\n]*?)(\r?\n)/g, (_, line: string, end: string) => defused(line) + end)
  );
}
