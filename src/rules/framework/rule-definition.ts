import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import type { Library } from '../../libraries/library.js';
import type { Template } from '../../templates/template.js';
import type { LibraryCall } from '../../values/file-analysis.js';

/** What a rule looks at. */
export interface Visitors {
  /** The rule's harmless reports are left out. */
  onlyHarmful?: boolean;
  template?(template: Template): void;
  /** A call to something that the library exports. */
  call?(call: LibraryCall): void;
  /** A command as JavaScript sees it. */
  run?(run: CommandRun): void;
  /** A call of one of the project's own functions. */
  helperCall?(call: ES.CallExpression): void;
  /** Runs after the last template. */
  end?(): void;
}

export interface RuleDefinition {
  name: string;
  description: string;
  /** Its level in the `recommended` preset. */
  level: 'error' | 'warn';
  /** Whether the fault can exist with this library. The rule sees nothing of any other. */
  appliesTo: (library: Library) => boolean;
  /** Rules whose report on the same subjects says it better, if they are on. */
  yieldsTo?: readonly string[];
  /** It also sees templates that an invalid JavaScript escape keeps from running. */
  seesInvalidEscapes?: boolean;
}
