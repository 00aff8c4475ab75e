import type { Finding } from '../../analyzer/api-types.js';
import type { FileResult } from '../file-result.js';
import type { Paint } from '../terminal.js';

export const FORMAT_NAMES = ['text', 'concise', 'json', 'sarif', 'github'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export type Format = (results: readonly FileResult[], paint: Paint) => string;

export const levelOf = ({ severity }: Finding): 'error' | 'warning' =>
  severity === 2 ? 'error' : 'warning';

/** The one finding that has no rule is a comment that disables nothing. */
export const ruleOf = ({ ruleId }: Finding): string => ruleId ?? 'unused-disable-directive';
