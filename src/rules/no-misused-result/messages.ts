import type { CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import type { Edit } from '../../edits/edit.js';
import type { Report, Suggestion } from '../framework/report.js';

export const RESULT_MESSAGES = {
  tooEarly: 'This reads `{{name}}` before the command has ended. Write (await $`...`).{{spelled}}.',
  objectInHole:
    '{{library}} does not put the output here, as `{{name}}` is {{what}}. Write {{code}}.',
  objectInString: 'This puts {{what}} into a string, not the output. Write {{code}}.',
  objectAsText: 'This treats {{what}} as if it were the output. Write {{code}}.',
  methodAsText: '`text` is a method of the result, not the output. Write {{code}}.',
  alwaysTrue: 'This is {{what}}, so it is always true. {{advice}}.',
  comparedWithLineBreak:
    'The output ends in a line break, so it never equals {{other}}. Add .trim().',
  passedWithLineBreak:
    'The output ends in a line break, which becomes part of {{where}}. Add .trim().',
  notAString: 'In {{subject}} the output is a {{kind}}, so {{effect}}. Add .toString().',
  notCaptured: '{{library}} does not capture `{{name}}` of this command{{when}}. {{advice}}.',
  mixedWithStderr:
    'This also parses what {{program}} writes to stderr, such as a warning. Write JSON.parse(result.stdout).',
  pipedPast:
    'The first command is piped to the end of this chain, not to its start. Write a.pipe(b).pipe(c).',
  chunkWithoutData:
    "In {{subject}} the last chunk is { type: 'exit' } and has no `data`, so this throws. Test the chunk's `type` first.",
  awaitFirst: 'Await the command first.',
  useOutput: 'Use its trimmed output.',
  useStdout: 'Use its output.',
  trim: 'Trim it.',
  convert: 'Convert it to a string.',
  capture: 'Capture the output.',
  parseStdout: 'Parse only stdout.',
  chainPipes: 'Pipe from each command to the next.',
  skipExit: 'Skip the last chunk.',
};

type Id = keyof typeof RESULT_MESSAGES;

export type ResultReport = Report<Id>;

/** Looks at one use with a command for one kind of mistake. */
export type ResultCheck = (run: CommandRun, use: CommandUse) => ResultReport | undefined;

/** The one right rewrite of a use. */
export const rewrite = (messageId: Id, edits: Edit[] | undefined): Suggestion<Id>[] => [
  {
    messageId,
    edits,
    risk: 'The code then gets the value that it asks for, and may take a branch that never ran.',
  },
];
