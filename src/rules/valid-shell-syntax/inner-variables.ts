// Variables of an inner script that the outer shell expands first, as in powershell -c "... $_.Name".
import { asValue } from '../../edits/as-value.js';
import { insertAt, type Edit } from '../../edits/edit.js';
import { wordText } from '../../shell/segments.js';
import { HOLE, type Segment } from '../../shell/types.js';
import { allArgumentsOf } from '../../templates/program-calls.js';
import type { Argument, Template } from '../../templates/template.js';

export interface TakenVariables {
  argument: Argument;
  variables: [Segment, ...Segment[]];
}

/** The names that a command brings in for its script. */
function declaredFor({ command, script }: Argument, text: string): (string | undefined)[] {
  const pattern = script?.source.declarations;
  const matches = pattern ? text.slice(command.start, command.end).matchAll(pattern) : [];
  return Array.from(matches, ([, ...groups]) => groups.find(Boolean));
}

/** The text around the command sets the variable too, or is a function with arguments of its own. */
function isSetOutside(name: string, { command }: Argument, text: string): boolean {
  const outside = text.slice(0, command.start);
  return new RegExp(`\\b${name}=|\\b(?:for|read|-r) ${name}\\b|\\(\\)\\s*\\{`).test(outside);
}

/** The expansions in an argument that are variables of its script. */
function innerVariablesIn(argument: Argument, text: string): Segment[] {
  const declared = new Set(declaredFor(argument, text));
  return argument.word.segments.filter(({ kind, start, end }) => {
    const name = kind === 'expansion' && /^\$(\w+)$/.exec(text.slice(start, end))?.[1];
    // The colon of PowerShell's $env: is past the name.
    const isOwn = argument.script?.source.ownVariables?.test(text.slice(start, end + 1));
    return name && (isOwn || declared.has(name)) && !isSetOutside(name, argument, text);
  });
}

export function takenVariablesOf(template: Template): TakenVariables[] {
  const { library, script, text } = template;
  if (library.syntax === 'words' || !script.text.includes('$')) return [];
  return allArgumentsOf(template).flatMap((argument) => {
    const [first, ...others] = argument.script ? innerVariablesIn(argument, script.text) : [];
    // A backslash that JavaScript removed is the fault of another rule.
    return first && !text.isEscaped(first.start) ? { argument, variables: [first, ...others] } : [];
  });
}

/** Makes the script a value, or else escapes each variable. */
export function keepVariables(template: Template, { argument, variables }: TakenVariables): Edit[] {
  const { word } = argument;
  const { script, text, library } = template;
  if (word.segments.filter(({ kind }) => kind !== 'text').length === variables.length)
    return asValue(
      template,
      word,
      wordText(script.text, word, () => HOLE),
    );
  return variables.map((each) =>
    insertAt(text.rangeOf(each)[0], library.readsRawText ? '\\' : '\\\\'),
  );
}
