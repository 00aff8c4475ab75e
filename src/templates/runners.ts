// Who runs a template: a shell, or some part of the library itself.
import { usesFrom } from '../flow/onward.js';
import type { Place, Use } from '../flow/types.js';
import {
  asMethodCall,
  callOf,
  literalText,
  primitiveOf,
  type MethodCall,
} from '../javascript/nodes.js';
import type { VersionedShell } from '../libraries/library.js';
import { unquotedSigns, type OwnShell, type Runner } from '../libraries/own-shell.js';
import { cachedFor } from '../memo.js';
import { wordText } from '../shell/segments.js';
import { HOLE, type Command, type Script, type Word } from '../shell/types.js';
import type { OptionValue } from '../tags/options.js';
import { outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import type { Template } from './template.js';

/** How one version runs a template. */
export interface Dispatch {
  shell: VersionedShell;
  runner: Runner;
  /** The text is that of the template, with no value filled in. */
  isAsWritten?: boolean;
  /** Options may give the command its input. */
  mayHaveInput?: boolean;
  /** The offsets of the holes whose value shows a `|`. */
  pipesInValues?: readonly number[];
}

/** One of a value's spellings, if all of them have the same signs in them. */
function sharedSignsOf(spellings: readonly TextShape[]): string {
  const texts = spellings.map((text) => outline(text).replaceAll(HOLE, 'x'));
  return new Set(texts.map((text) => text.replace(/\w/g, ''))).size === 1 ? (texts[0] ?? 'x') : 'x';
}

/** The text as the library sees it, with a plain word for each value that the source does not spell out. */
const finishedTextOf = cachedFor(({ script: { text }, holes, library }: Template): string => {
  let finished = '';
  let position = 0;
  for (const { offset, value, scannedQuoting } of holes) {
    const known = value.mayBeArray ? 'x' : sharedSignsOf(value.spellings);
    const splice = (value.isLiteral && library.spliceLiteral) || library.splice;
    finished +=
      text.slice(position, offset) + (value.isRaw ? known : splice(known, scannedQuoting));
    position = offset + 1;
  }
  return finished + text.slice(position);
});

/** The calls of the command's own methods, up to where it is awaited. */
const methodsOn = cachedFor(({ file, node }: Template): MethodCall[] => {
  const next = ({ kind, by, frame }: Use): Place[] => {
    const call = kind === 'member' && callOf(by);
    return call ? [{ node: call, frame }] : [];
  };
  return usesFrom(file.flow, [{ node }], next).flatMap(
    ({ kind, by }) => (kind === 'member' && asMethodCall(callOf(by))) || [],
  );
});

/** The options of the tag, and then those that a method which starts the command is given. */
function optionOfTemplate(template: Template, key: string): OptionValue {
  const starts = methodsOn(template).filter(({ name }) => name === 'run' || name === 'start');
  const given = starts.flatMap((each) => each.node.arguments.map((node) => ({ node })));
  return template.file.tags.optionIn([...(template.origin.options ?? []), ...given], key);
}

/** The `stdin` option may give the command something to read. */
const mayGiveInput = ({ values, isHidden }: OptionValue): boolean =>
  isHidden || values.some((value) => !/^(?:ignore|inherit)$/.test(literalText(value) ?? ''));

const mayHaveInput = (template: Template): boolean =>
  mayGiveInput(optionOfTemplate(template, 'stdin')) ||
  methodsOn(template).length > 0 ||
  template.node.parent.type === 'CallExpression';

/** A synchronous or detached start hands the whole text to a shell. */
const skipsOwnShell = cachedFor((template: Template): boolean => {
  const mayBe = (key: string, wanted: unknown): boolean =>
    optionOfTemplate(template, key).values.some((value) => primitiveOf(value) === wanted);
  return (
    methodsOn(template).some(({ name }) => name === 'sync' || name === 'spawnDetached') ||
    mayBe('mode', 'sync') ||
    mayBe('detached', true)
  );
});

/** Input makes a lone `cat` the real program, and input that is piped in later does so for every built-in. */
function skipsBuiltIn(template: Template, text: string): boolean {
  const stdin = optionOfTemplate(template, 'stdin');
  const isPiped = stdin.values.some((value) => literalText(value) === 'pipe');
  return isPiped || (mayGiveInput(stdin) && /^\s*cat\b/.test(text));
}

const pipesInValuesOf = cachedFor(({ holes }: Template): number[] =>
  holes.flatMap(({ value, offset }) =>
    value.spellings.some((text) => outline(text).includes('|')) ? offset : [],
  ),
);

export function runnerIn(
  shell: OwnShell,
  template: Template,
  text = finishedTextOf(template),
): Runner {
  if (!shell.builtIns) return shell.runnerOf(text, false);
  if (skipsOwnShell(template)) return 'shell';
  const runner = shell.runnerOf(
    text,
    methodsOn(template).some(({ name }) => name === 'stream'),
  );
  return runner === 'built-in' && skipsBuiltIn(template, text) ? 'shell' : runner;
}

/** One for each way in which the versions in question differ. None where a shell is all there is. */
export const dispatchesOf = cachedFor((template: Template): Dispatch[] =>
  template.library.ownShells().map((shell) => ({
    shell,
    runner: runnerIn(shell, template),
    isAsWritten: true,
    mayHaveInput: mayHaveInput(template),
    pipesInValues: pipesInValuesOf(template),
  })),
);

/** The test holds on every version in use. */
export function holdsInUse(template: Template, test: (dispatch: Dispatch) => boolean): boolean {
  const inUse = dispatchesOf(template).filter(({ shell }) => shell.isInUse);
  return inUse.length > 0 && inUse.every(test);
}

/** command-stream reads the text with one of its own parsers. */
export const isParsedByLibrary = ({ runner }: Dispatch): boolean =>
  runner === 'list' || runner === 'pipeline' || runner === 'built-in';

/** The versions in use on which it does so. */
export const ownParsersInUse = (template: Template): Dispatch[] =>
  dispatchesOf(template).filter((each) => each.shell.isInUse && isParsedByLibrary(each));

/** A line break is only a space, for some version in use. */
export const joinsLines = (template: Template): boolean =>
  !template.library.endsAtLineBreak || ownParsersInUse(template).length > 0;

/** Some version has a built-in of the command's name. */
export function isBuiltIn({ library, script }: Template, command: Command | undefined): boolean {
  const name = command?.words[0];
  const program = name ? wordText(script.text, name, () => HOLE) : '';
  return library.ownShells().some(({ builtIns }) => builtIns?.has(program));
}

/** The text is one built-in, which gets even `(`, `<` and `>` as arguments. */
export const isLoneBuiltIn = (template: Template): boolean =>
  template.script.commands.length <= 1 &&
  holdsInUse(
    template,
    ({ runner, shell }) =>
      !!shell.faults?.has('inner-quotes') &&
      runner !== 'shell' &&
      !/[|;&]/.test(unquotedSigns(template.script.text)) &&
      isBuiltIn(template, template.script.commands[0]),
  );

/** The source shows a `|` in the command, be it only inside a value. */
export const hasPipeSign = cachedFor(
  (template: Template) =>
    template.script.text.includes('|') || pipesInValuesOf(template).length > 0,
);

/** With some values and on some version, a parser that only understands whole-word quotes reads the command. */
export const mayBeMisparsed = (template: Template, command: Command | undefined): boolean =>
  !!template.library.misparsesQuotes && (hasPipeSign(template) || isBuiltIn(template, command));

/** The quote that both opens and closes a word, which is what that parser asks of one. */
export function enclosingQuoteOf({ text }: Script, word: Word): string | undefined {
  const quote = text.charAt(word.start);
  return /["']/.test(quote) && text[word.end - 1] === quote ? quote : undefined;
}

/** The commands that get to the pipeline code of a version in which that mishandles quotes. */
export function commandsWithGarbledQuotes(
  script: Script,
  { runner, shell, pipesInValues = [] }: Dispatch,
): readonly Command[] {
  if (!shell.faults?.has('inner-quotes') || (runner !== 'pipeline' && runner !== 'list')) return [];
  if (runner === 'pipeline') return script.commands;
  // Each piece of a list is looked at anew.
  const pieces = script.statements
    .flatMap(({ pipelines }) => pipelines)
    .filter(
      ({ start, end }) =>
        script.text.slice(start, end).includes('|') ||
        pipesInValues.some((offset) => start <= offset && offset < end),
    );
  return script.commands.filter((command) =>
    pieces.some(({ start, end }) => start <= command.start && command.end <= end),
  );
}

/** The word follows `>` or `<` with no space, so that parser takes the two for one word. */
export const touchesOperator = ({ text }: Script, word: Word): boolean =>
  word.role === 'redirect' && /[<>]/.test(text.charAt(word.start - 1));
