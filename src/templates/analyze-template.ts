import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { Frame } from '../flow/types.js';
import { excerptOf } from '../javascript/excerpts.js';
import { fileOf } from '../javascript/source-file.js';
import type { Library } from '../libraries/library.js';
import { scanQuoting } from '../libraries/quoting.js';
import { catchLimit, LimitExceeded, LIMITS } from '../limits.js';
import { firstFrom } from '../lists.js';
import { cachedPer } from '../memo.js';
import { parseShell } from '../shell/parse-shell.js';
import { parseWords } from '../shell/parse-words.js';
import type { Command, CommandText, Script } from '../shell/types.js';
import type { LibraryUse } from '../tags/tag-finder.js';
import type { Evaluator } from '../values/evaluator.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { holeValueOf, type HoleValue } from '../values/hole-value.js';
import { ArgumentReader } from './arguments.js';
import { TemplateText } from './template-text.js';
import type { Hole, Template } from './template.js';

function assertWithinLimits({ quasis, expressions }: ES.TemplateLiteral): void {
  const length = quasis.reduce((sum, { value }) => sum + value.raw.length, 0);
  if (length > LIMITS.templateLength) {
    throw new LimitExceeded(`it is longer than ${LIMITS.templateLength} characters`);
  }
  if (expressions.length > LIMITS.holes) {
    throw new LimitExceeded(`it has more than ${LIMITS.holes} values`);
  }
}

export function valueInHole(node: ES.Node, use: LibraryUse, evaluator: Evaluator): HoleValue {
  const value = evaluator.evaluate(node);
  const isVerbatim = use.origin.role === 'raw-tag' || use.library.quotesNothing;
  return holeValueOf(isVerbatim ? [{ kind: 'raw', inner: value, node }] : value, use.library);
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
  if (escapes.length > 0 || /\{\{|sh -\w*c /.test(text) || library.lacks.size > 0) return commands;
  return commands.filter(
    ({ start, end, redirects }) =>
      firstFrom(holeOffsets, start) < firstFrom(holeOffsets, end) || redirects.length > 0,
  );
}

/** Objects here are spelled out, as those made by spreading slow down every rule that reads them. */
function analyzeTemplate(
  node: ES.TaggedTemplateExpression,
  use: LibraryUse,
  file: FileAnalysis,
  frame?: Frame,
): Template {
  assertWithinLimits(node.quasi);
  const { origin, library, version, shell } = use;
  const text = new TemplateText(fileOf(node.quasi).text, node.quasi, library.readsRawText ?? false);
  const script = parseLike({ library, text }, text);
  const scanned = scanQuoting(text.text, text.holeOffsets);

  const evaluator = file.evaluator().in(frame);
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
      name: excerptOf(expression),
      value: valueInHole(expression, use, evaluator),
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
    frame,
    shell,
    text,
    script,
    holes,
    arguments: reader.arguments,
    scripts: reader.scripts,
    hasInvalidEscape: text.escapes.some((escape) => escape.kind === 'invalid'),
    unread: origin.unread ?? holes.find(({ value }) => value.unread)?.value.unread,
    mayHoldRaw: holes.some(({ value }) => value.mayBeRaw),
  };
}

/** The shell template that a node is in one call of its function, or with no `frame` in any. */
export function templateIn(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
  frame: Frame | undefined,
): Template | undefined {
  const origin = file.tags.tagOf(node.tag, frame);
  const isMarkup =
    origin?.assumedFrom && /^\s*<[a-z!]/i.test(node.quasi.quasis[0]?.value.raw ?? '');
  if (!origin || isMarkup) return undefined;
  const use = file.tags.useOf(origin, node);
  return use.shell.shell === 'replaced' ? undefined : analyzeTemplate(node, use, file, frame);
}

const outcomeAt = cachedPer((file: FileAnalysis, node: ES.TaggedTemplateExpression) =>
  catchLimit(() => templateIn(file, node, undefined) ?? null),
);

/** The shell template that a node is, if any. Throws `LimitExceeded` for one past a limit. */
export function templateOf(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
): Template | undefined {
  const result = outcomeAt(file, node);
  if (result instanceof LimitExceeded) throw result;
  return result ?? undefined;
}

/** Reads the script that a command hands to another shell. */
export const parseInner = (text: string): Script => parseShell({ text, holeOffsets: [] });
