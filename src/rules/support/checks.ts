import type { LibraryCall } from '../../analysis/file.js';
import type { Template } from '../../analysis/template.js';
import type { Library } from '../../libraries/library.js';

/** What a rule looks at. */
export interface Checks {
  template?(template: Template): void;
  /** A call to something that the library exports. */
  call?(call: LibraryCall): void;
  /** Runs after the last template. */
  end?(): void;
}

export interface RuleFacts {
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
