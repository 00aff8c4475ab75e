import type * as ES from 'estree';
import type { Library } from '../libraries/library.js';
import { scanQuoting } from '../libraries/quoting.js';
import type { Quoting } from '../libraries/types.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import { parseShell } from '../shell/parse-shell.js';
import { parseWords } from '../shell/parse-words.js';
import { firstFrom } from '../shell/segments.js';
import type { Command, CommandText, HolePlace, Script } from '../shell/types.js';
import { ArgumentReader, type Argument, type ScriptUse } from './arguments.js';
import type { Range } from './ast.js';
import { excerptOf } from './excerpts.js';
import type { FileAnalysis } from './file.js';
import type { LibraryUse } from './tags/tag-finder.js';
import { TemplateText } from './template-text.js';
import type { Evaluator } from './values/evaluator.js';
import { factsOf, type ValueFacts } from './values/facts.js';

/** One `${...}` of a template. */
export interface Hole extends HolePlace {
  node: ES.Expression;
  /** From the `${` to the `}`. */
  range: Range;
  /** The expression, cut short for a message. */
  name: string;
  value: ValueFacts;
  /** The template is this hole and nothing else. */
  isLone: boolean;
  /** The quoting that the library believes the hole to be in, if it looks at all. */
  scannedQuoting: Quoting;
  /** Some version in use escapes the value for other quotes than those it is in. */
  isMisread: boolean;
  /** The argument that the hole is part of. */
  argument?: Argument;
  /** The code, for another interpreter, that the hole is part of. */
  script?: ScriptUse;
}

/** A shell template, analysed once and shared by all rules. */
export interface Template extends LibraryUse {
  node: ES.TaggedTemplateExpression;
  file: FileAnalysis;
  text: TemplateText;
  script: Script;
  holes: readonly Hole[];
  /** The words of every command, program names included. Commands of plain fixed text are left out. */
  arguments: readonly Argument[];
  scripts: readonly ScriptUse[];
  /** An invalid JavaScript escape keeps the text from reaching the shell at all. */
  hasInvalidEscape: boolean;
  /** Some value may go in verbatim, and so change the syntax. */
  mayHoldRaw: boolean;
}

function assertWithinLimits({ quasis, expressions }: ES.TemplateLiteral): void {
  const length = quasis.reduce((sum, { value }) => sum + value.raw.length, 0);
  if (length > LIMITS.templateLength) {
    throw new LimitExceeded(`it is longer than ${LIMITS.templateLength} characters`);
  }
  if (expressions.length > LIMITS.holes) {
    throw new LimitExceeded(`it has more than ${LIMITS.holes} values`);
  }
}

export function valueInHole(node: ES.Node, use: LibraryUse, evaluator: Evaluator): ValueFacts {
  const value = evaluator.evaluate(node);
  const isVerbatim = use.origin.role === 'raw-tag';
  return factsOf(isVerbatim ? [{ kind: 'raw', inner: value, node }] : value, use.library);
}

/** Reads command text the way that the template's library does. */
export function parseLike(
  { library, text }: Pick<Template, 'library' | 'text'>,
  source: CommandText,
): Script {
  return library.syntax === 'words'
    ? parseWords(source, (offset) => text.isEscaped(offset))
    : parseShell(source);
}

/** A command with no hole has its arguments read only where a rule can find fault with fixed text. */
function commandsToRead(
  library: Library,
  { holeOffsets, escapes, text }: TemplateText,
  { commands }: Script,
): readonly Command[] {
  if (escapes.length > 0 || text.includes('{{') || library.lacks.size > 0) return commands;
  return commands.filter(
    ({ start, end, redirects }) =>
      firstFrom(holeOffsets, start) < firstFrom(holeOffsets, end) ||
      (redirects.length > 0 && library.echoIgnoresRedirects?.isCertain),
  );
}

/** Objects here are spelled out, as those made by spreading slow down every rule that reads them. */
export function analyseTemplate(
  node: ES.TaggedTemplateExpression,
  use: LibraryUse,
  file: FileAnalysis,
): Template {
  assertWithinLimits(node.quasi);
  const { sourceCode } = file;
  const { origin, library, version } = use;
  const text = new TemplateText(sourceCode.text, node.quasi, library.readsRawText ?? false);
  const script = parseLike({ library, text }, text);
  const scanned = scanQuoting(text.text, text.holeOffsets);

  const holes: Hole[] = [];
  node.quasi.expressions.forEach((expression, index) => {
    const place = script.places[index];
    if (!place) return;
    const scannedQuoting = scanned[index] ?? 'none';
    const { offset, quoting, run, word, enclosure, isUnparsed } = place;
    holes.push({
      offset,
      quoting,
      run,
      word,
      enclosure,
      isUnparsed,
      node: expression,
      range: text.rangeOf({ start: offset, end: offset + 1 }),
      name: excerptOf(sourceCode, expression),
      value: valueInHole(expression, use, file.evaluator()),
      isLone: text.text.length === 1,
      scannedQuoting,
      isMisread: library.scansQuotes !== undefined && scannedQuoting !== quoting,
      argument: undefined,
      script: undefined,
    });
  });

  const reader = new ArgumentReader(script, holes);
  commandsToRead(library, text, script).forEach((command) => reader.read(command));
  return {
    origin,
    library,
    version,
    node,
    file,
    text,
    script,
    holes,
    arguments: reader.arguments,
    scripts: reader.scripts,
    hasInvalidEscape: text.escapes.some((escape) => escape.kind === 'invalid'),
    mayHoldRaw: holes.some(({ value }) => value.mayBeRaw),
  };
}
