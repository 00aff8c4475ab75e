import type { Finding } from '../analyzer/api-types.js';

/** What came of one file. */
export interface FileResult {
  file: string;
  /** The text as it was read. */
  original: string;
  hasBom?: boolean;
  /** The fixed text, which the findings then refer to. */
  output?: string;
  findings: Finding[];
  /** Why it could not be checked, or not be fixed. */
  failure?: { message: string; line?: number; column?: number };
  untypedBecause?: string;
}

export const isError = ({ severity }: Finding): boolean => severity === 2;

export const failed = (file: string, message: string): FileResult => ({
  file,
  original: '',
  findings: [],
  failure: { message },
});
