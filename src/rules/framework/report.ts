import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Edit } from '../../edits/edit.js';
import type { Range } from '../../javascript/nodes.js';
import type { Hole, Template } from '../../templates/template.js';
import type { Evidence, Strikes } from './evidence-types.js';
import { isInGate } from './strikes.js';

export type Subject = Hole | Template;

export interface Message<Id extends string> {
  messageId: Id;
  data?: Readonly<Record<string, string>>;
}

export interface Suggestion<Id extends string> extends Message<Id> {
  /** The suggestion is left out when there are none. */
  edits: readonly Edit[] | undefined;
  /**
   * Makes it an unsafe fix: the one right rewrite, unless what this sentence says is so. A
   * suggestion without it is one of several choices, which only a person can make.
   */
  risk?: string | undefined;
  /** It was made for one call of a helper, but is in the linted file and suits every call. */
  suitsAllCalls?: boolean;
}

/** Another place that a report speaks of. It may be in another file. */
export interface RelatedPlace {
  /** A range is one of the linted file. */
  at: ES.Node | Range;
  /** A few words, such as "This handler never runs". */
  label: string;
}

/** What a rule reports. */
export interface Report<Id extends string = string> extends Message<Id> {
  range: Range;
  /** What it is about, by which the findings of several rules on one fault are told. */
  about?: readonly Subject[];
  /** Tells different mistakes with one message apart. A repeated one is reported once a template. */
  mistake?: string;
  strikes: Strikes;
  /** Called only for a report that is printed. It gives nothing where the model cannot say. */
  evidence?: () => Evidence | undefined;
  related?: readonly RelatedPlace[];
  /** What several reports of a rule have in common, such as a helper. They become one, with related places. */
  cause?: object | undefined;
  /** A sentence to end the message with. */
  note?: string;
  fix?: readonly Edit[];
  suggestions?: readonly Suggestion<Id>[];
}

export const isHarmful = ({ strikes }: Report): boolean => isInGate(strikes);

/** What fills in a report's message. */
export const dataOf = ({ data, note }: Report): Record<string, string> => ({
  ...data,
  note: note ? ` ${note}` : '',
});

/** One way to mend a fault, with what fills in its message. */
export interface Rewrite extends Required<Message<string>> {
  edits: readonly Edit[];
  risk: string | undefined;
}

/** The suggestions that have edits. Only the first can be an unsafe fix, and none beside a safe one. */
export const suggestionsOf = (report: Report): Rewrite[] =>
  (report.suggestions ?? [])
    .flatMap(({ edits, ...suggestion }) => (edits ? { ...suggestion, edits } : []))
    .map(({ messageId, data, edits, risk }, index) => ({
      messageId,
      data: { ...report.data, ...data, note: '' },
      edits,
      risk: index === 0 && !report.fix ? risk : undefined,
    }));
