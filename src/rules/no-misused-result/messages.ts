import type { CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import type { Report } from '../framework/report.js';

export const RESULT_MESSAGES = {
  tooEarly:
    '`{{name}}` is read before the command has ended, and is {{what}} there. Await the command first: (await ...).{{spelled}}.',
  objectInHole:
    '`{{name}}` is {{what}}, which {{library}} does not turn into its output here. {{advice}}.',
  objectInString: '`{{name}}` is {{what}}, which prints as [object ...]. {{advice}}.',
  comparedWithLineBreak:
    'The output ends in a line break, so it never equals {{other}}. Trim it first.',
  passedWithLineBreak:
    'The output ends in a line break, which becomes part of {{where}}. Trim it first.',
  notAString:
    'In {{subject}} the output is {{noun}}, not a string, so {{effect}}. Call toString() on it first.',
  notCaptured:
    '{{library}} has not captured `{{name}}` of this command, so there is nothing to read. {{advice}}.',
  chunkWithoutData:
    "In {{subject}} the last chunk is { type: 'exit' } and has no `data`, so this throws. Test the chunk's `type` first.",
  awaitFirst: 'Await the command first.',
  useOutput: 'Use its trimmed output.',
  trim: 'Trim it.',
  convert: 'Convert it to a string.',
  capture: 'Capture the output.',
  skipExit: 'Skip the last chunk.',
};

export type ResultReport = Report<keyof typeof RESULT_MESSAGES>;

/** Looks at one use with a command for one kind of mistake. */
export type ResultCheck = (run: CommandRun, use: CommandUse) => ResultReport | undefined;
