import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { scanQuoting } from '../libraries/quoting.js';
import type { Quoting } from '../libraries/types.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import { parseShell } from '../shell/parse-shell.js';
import { parseWords } from '../shell/parse-words.js';
import type { HolePlace, Script } from '../shell/types.js';
import { readCommand, type Argument, type ScriptUse } from './arguments.js';
import { excerptOf, rangeOf, type Range } from './ast.js';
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
  sourceCode: SourceCode;
  text: TemplateText;
  script: Script;
  holes: readonly Hole[];
  /** The words of every command, program names included. */
  arguments: readonly Argument[];
  scripts: readonly ScriptUse[];
  /** An invalid JavaScript escape keeps the text from reaching the shell at all. */
  hasInvalidEscape: boolean;
}

function assertWithinLimits({ quasis, expressions }: ES.TemplateLiteral): void {
  const length = quasis.reduce((sum, quasi) => sum + rangeOf(quasi)[1] - rangeOf(quasi)[0], 0);
  if (length > LIMITS.templateLength) {
    throw new LimitExceeded(`it is longer than ${LIMITS.templateLength} characters`);
  }
  if (expressions.length > LIMITS.holes) {
    throw new LimitExceeded(`it has more than ${LIMITS.holes} values`);
  }
}

export function analyseTemplate(
  node: ES.TaggedTemplateExpression,
  use: LibraryUse,
  evaluator: Evaluator,
): Template {
  assertWithinLimits(node.quasi);
  const { sourceCode } = evaluator;
  const { library } = use;
  const text = new TemplateText(sourceCode.text, node.quasi, library.readsRawText ?? false);
  const script =
    library.syntax === 'words'
      ? parseWords(text, (offset) => text.isEscaped(offset))
      : parseShell(text);
  const scanned = scanQuoting(text.text, text.holeOffsets);

  const holes = node.quasi.expressions.flatMap((expression, index): Hole[] => {
    const place = script.places[index];
    if (!place) return [];
    const value = evaluator.evaluate(expression);
    const isVerbatim = use.origin.role === 'raw-tag';
    const scannedQuoting = scanned[index] ?? 'none';
    const hole: Hole = {
      ...place,
      node: expression,
      range: text.rangeOf({ start: place.offset, end: place.offset + 1 }),
      name: excerptOf(sourceCode, expression),
      value: factsOf(
        isVerbatim ? [{ kind: 'raw', inner: value, node: expression }] : value,
        library,
      ),
      isLone: text.text.length === 1,
      scannedQuoting,
      isMisread: library.scansQuotes !== undefined && scannedQuoting !== place.quoting,
    };
    return [hole];
  });

  const commands = script.commands.map((command) => readCommand(command, script, holes));
  return {
    ...use,
    node,
    sourceCode,
    text,
    script,
    holes,
    arguments: commands.flatMap((command) => command.arguments),
    scripts: commands.flatMap((command) => command.scripts),
    hasInvalidEscape: text.escapes.some((escape) => escape.kind === 'invalid'),
  };
}
