import type { Finding } from '../analyzer/api-types.js';
import type { BrokenConfig } from '../project/manifest.js';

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
  /** What the reader should know of it, though the run does not fail for that. */
  notice?: string;
  /** The library and version of each template. Absent if the file was not checked. */
  judgedAs?: readonly string[];
  /** A broken config that its templates needed, so that findings may be wrong or missing. */
  broken?: BrokenConfig;
  /** How many more errors the baseline hides. */
  suppressed?: number;
}

export const isError = ({ severity }: Finding): boolean => severity === 2;

export const emptyResult = (file: string): FileResult => ({ file, original: '', findings: [] });

export const failed = (file: string, message: string): FileResult => ({
  ...emptyResult(file),
  failure: { message },
});
