import { fileURLToPath } from 'node:url';
import type { Finding } from '../../analyzer/api-types.js';
import plugin from '../../index.js';
import type { FileResult } from '../file-result.js';
import type { Paint } from '../terminal.js';

export interface Run {
  paint: Paint;
  fix: 'off' | 'write' | 'dry-run';
}

export type Format = (results: readonly FileResult[], run: Run) => string;

export const levelOf = ({ severity }: Finding): 'error' | 'warning' =>
  severity === 2 ? 'error' : 'warning';

/** The file of the doc page for a rule, given its full name. */
export function docFileOf(ruleId: string | null): string | undefined {
  const url = plugin.rules[ruleId?.replace(/^.*\//, '') ?? '']?.meta?.docs?.url;
  return url && fileURLToPath(url);
}
