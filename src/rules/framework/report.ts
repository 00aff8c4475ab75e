import type { Edit } from '../../edits/edit.js';
import type { Range } from '../../javascript/nodes.js';
import type { Hole, Template } from '../../templates/template.js';

export type Subject = Hole | Template;

export interface Message<Id extends string> {
  messageId: Id;
  data?: Readonly<Record<string, string>>;
}

export interface Suggestion<Id extends string> extends Message<Id> {
  /** The suggestion is left out when there are none. */
  edits: readonly Edit[] | undefined;
}

/** What a rule reports. */
export interface Report<Id extends string = string> extends Message<Id> {
  range: Range;
  /** What it is about, by which the findings of several rules on one fault are told. */
  about?: readonly Subject[];
  /** Tells different mistakes with one message apart. A repeated one is reported once a template. */
  mistake?: string;
  /** Nothing goes wrong with the version in use, so `onlyHarmful` leaves it out. */
  isHarmless?: boolean;
  /** A sentence to end the message with. */
  note?: string;
  fix?: readonly Edit[];
  suggestions?: readonly Suggestion<Id>[];
}

/** What fills in a report's message. */
export const dataOf = ({ data, note }: Report): Record<string, string> => ({
  ...data,
  note: note ? ` ${note}` : '',
});

/** The suggestions that have edits, each with what fills in its message. */
export const suggestionsOf = (
  report: Report,
): (Required<Message<string>> & { edits: readonly Edit[] })[] =>
  report.suggestions?.flatMap(({ messageId, data, edits }) =>
    edits ? { messageId, data: { ...report.data, ...data, note: '' }, edits } : [],
  ) ?? [];
