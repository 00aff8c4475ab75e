import type { TSESTree as ES } from '@typescript-eslint/utils';
import { excerptOf } from '../javascript/excerpts.js';
import type { Library } from '../libraries/library.js';
import { scanQuoting } from '../libraries/quoting.js';
import { catchLimit, LimitExceeded, LIMITS } from '../limits.js';
import { cachedFor, remember } from '../memo.js';
import { parseShell } from '../shell/parse-shell.js';
import { parseWords } from '../shell/parse-words.js';
import { firstFrom } from '../shell/segments.js';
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
  const isVerbatim = use.origin.role === 'raw-tag';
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
  if (escapes.length > 0 || text.includes('{{') || library.lacks.size > 0) return commands;
  return commands.filter(
    ({ start, end, redirects }) =>
      firstFrom(holeOffsets, start) < firstFrom(holeOffsets, end) ||
      (redirects.length > 0 && library.echoIgnoresRedirects?.isCertain),
  );
}

/** Objects here are spelled out, as those made by spreading slow down every rule that reads them. */
function analyzeTemplate(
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
      name: excerptOf(expression),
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

const templatesIn = cachedFor<FileAnalysis, Map<ES.Node, Template | LimitExceeded | null>>(
  () => new Map(),
);

/** The shell template that a node is, if any. Throws `LimitExceeded` for one past a limit. */
export function templateOf(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
): Template | undefined {
  const result = remember(templatesIn(file), node, () =>
    catchLimit(() => {
      const origin = file.tags.tagOf(node.tag);
      if (!origin || file.tags.switches.isOverridden(origin)) return null;
      const isMarkup =
        origin.assumedFrom && /^\s*<[a-z!]/i.test(node.quasi.quasis[0]?.value.raw ?? '');
      return isMarkup ? null : analyzeTemplate(node, file.tags.useOf(origin), file);
    }),
  );
  if (result instanceof LimitExceeded) throw result;
  return result ?? undefined;
}
