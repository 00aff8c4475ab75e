import type { Finding, UncheckedTemplate } from './api-types.js';

export const DEFAULT_SAMPLE = `didn't say "$(whoami)"`;

/** One `${...}`, in words. */
export interface ExplainedValue {
  /** Its source, cut short. */
  expression: string;
  /** Where it stands in the command. */
  place: string;
  /** What is known of the value. */
  knowledge: string;
}

export interface PredictedCommand {
  /** The program and its arguments. What the shell would expand is left as written. */
  argv: string[];
  /** The command is part of a value. */
  isFromValue: boolean;
}

/** What a model of the library and the shell says would run. */
export interface Prediction {
  /** The library versions that it holds for. */
  versions: string[];
  commands: PredictedCommand[];
  /** Who runs the text, in words. */
  runner?: string;
  /** How that differs from a shell. The commands are then only those that the model is sure of. */
  misreading?: string;
  /** Why nothing would run as written. */
  failure?: string;
}

export interface Located {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  source: string;
}

export interface ExplainedTemplate extends Located {
  library: string;
  libraryReason: string;
  /** A version or range; absent when it is unknown. */
  version?: string;
  versionReason: string;
  values: ExplainedValue[];
  findings: Finding[];
  before: Prediction[];
  /** The template after the autofixes, when they change it. */
  fixed?: { source: string; after: Prediction[] };
}

/** A tagged template that the rules do not look at. */
export interface OtherTemplate extends Located {
  /** Absent if nothing suggests that it is a command. */
  kind?: UncheckedTemplate['kind'];
  reason: string;
}

export interface Explanation {
  value: string;
  templates: ExplainedTemplate[];
  others: OtherTemplate[];
  /** The findings that are about none of `templates`, such as one on a call. */
  otherFindings: Finding[];
  /** With `typeAware`, why the text was read without types. */
  untypedBecause?: string;
}
