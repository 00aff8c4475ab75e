import type { Range } from '../../analysis/ast.js';
import type { Hole } from '../../analysis/template.js';
import type { Edit } from '../../fixes/edit.js';

export interface Message<Id extends string> {
  messageId: Id;
  data?: Readonly<Record<string, string>>;
}

export interface Suggestion<Id extends string> extends Message<Id> {
  /** The suggestion is left out when there are none. */
  edits: readonly Edit[] | undefined;
}

/** What a rule reports. */
export interface Finding<Id extends string = string> extends Message<Id> {
  range: Range;
  /** The holes that it is about, by which findings of one fault are told. */
  holes?: readonly Hole[];
  fix?: readonly Edit[];
  suggestions?: readonly Suggestion<Id>[];
}
