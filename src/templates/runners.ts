// Who runs a template: a shell, or some part of the library itself.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { accessOn, callOf, keyOf, literalText } from '../javascript/nodes.js';
import type { VersionedShell } from '../libraries/library.js';
import { unquotedSigns, type OwnShell, type Runner } from '../libraries/own-shell.js';
import { cachedFor } from '../memo.js';
import { wordText } from '../shell/segments.js';
import { HOLE, type Command, type Script, type Word } from '../shell/types.js';
import { optionIn } from '../tags/tag-options.js';
import { outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import type { Template } from './template.js';

/** How one version runs a template. */
export interface Dispatch {
  shell: VersionedShell;
  runner: Runner;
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

function methodsAfter(node: ES.Node): string[] {
  const access = accessOn(node);
  const call = access && callOf(access);
  return call ? [keyOf(access) ?? '', ...methodsAfter(call)] : [];
}

function mayHaveInput({ file, origin, node }: Template): boolean {
  const { value, isHidden } = optionIn(file.tags.definitions, origin.options ?? [], 'stdin');
  const isGiven = !!value && !/^(?:ignore|inherit)$/.test(literalText(value) ?? '');
  return (
    isGiven || isHidden || methodsAfter(node).length > 0 || node.parent.type === 'CallExpression'
  );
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
  const methods = methodsAfter(template.node);
  return shell.builtIns && methods.includes('sync')
    ? 'shell'
    : shell.runnerOf(text, methods.includes('stream'));
}

/** One for each way in which the versions in question differ. None where a shell is all there is. */
export const dispatchesOf = cachedFor((template: Template): Dispatch[] =>
  template.library.ownShells().map((shell) => ({
    shell,
    runner: runnerIn(shell, template),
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
