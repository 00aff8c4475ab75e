import { addOption } from '../../edits/add-option.js';
import { allOf, isTightlyBound, stringLiteral, type Edit } from '../../edits/edit.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { isPlainWord } from '../../shell/segments.js';
import { HOLE } from '../../shell/types.js';
import { holesIn } from '../../templates/arguments.js';
import { escapeTemplateText } from '../../templates/template-text.js';
import type { Argument, Hole, Template } from '../../templates/template.js';
import { mayBeList, mayBeUntracedLiteral } from '../../templates/value-doubts.js';
import { isNamedLikeQuoted } from './find.js';
import { getsInputAlone } from './input-route.js';

/** Fixed text, or the JavaScript of a value. */
type Part = string | { code: string; isString: boolean };

function isPlainText(template: Template, hole: Hole): boolean {
  const { mayBeRaw, mayBeLiteral, handEscaping } = hole.value;
  const isPrepared =
    mayBeRaw || mayBeLiteral || !!handEscaping || isNamedLikeQuoted(template, hole);
  return !isPrepared && !mayBeList(template, hole) && !mayBeUntracedLiteral(template, hole);
}

const operandOf = ({ node }: Hole): string =>
  isTightlyBound(node) || node.type === 'ChainExpression'
    ? sourceTextOf(node)
    : `(${sourceTextOf(node)})`;

function withoutStart(hole: Hole, length: number): string {
  const { node } = hole;
  const head = node.type === 'TemplateLiteral' ? node.quasis[0]?.value.raw : undefined;
  const isWrittenOut =
    head !== undefined && head.length >= length && !head.slice(0, length).includes('\\');
  return isWrittenOut
    ? `\`${sourceTextOf(node).slice(1 + length)}`
    : `${operandOf(hole)}.slice(${length})`;
}

/** The value without its first `skipped` characters. A missing one gives no text, as in a template. */
function valuePart(template: Template, hole: Hole, skipped: number): Part | undefined {
  const { file } = template;
  const { node, value } = hole;
  const isString = value.shapes.every(
    (shape) => shape.kind === 'nullish' || (shape.kind === 'text' && !shape.primitive),
  );
  if (!isPlainText(template, hole)) return undefined;
  if (skipped > 0) return { code: withoutStart(hole, skipped), isString };
  if (value.isNeverNullish) {
    const code = node.type === 'SequenceExpression' ? operandOf(hole) : sourceTextOf(node);
    return { code, isString };
  }
  return file.hasNullishOperator
    ? { code: `${operandOf(hole)} ?? ${stringLiteral(file.source, '')}`, isString }
    : undefined;
}

/** The text of an argument, less the `--body=` or `body=` that may start it. */
function partsOf(template: Template, { word, valueStart }: Argument): (Part | undefined)[] {
  if (!isPlainWord(word)) return [undefined];
  let skipped = valueStart;
  return word.segments.flatMap((segment) => {
    const count = skipped;
    if (segment.kind === 'text') {
      skipped = Math.max(count - segment.value.length, 0);
      return segment.value.slice(count) || [];
    }
    const [hole] = holesIn(template.holes, [segment]);
    // How much of the start a value holds is known only if it is all of the word.
    return hole && (count === 0 || word.segments.length === 1)
      ? valuePart(template, hole, count)
      : undefined;
  });
}

/** JavaScript for one string, as `Buffer.from()` rejects a number or an object. */
function asString(parts: readonly Part[]): string {
  const only = onlyItem(parts);
  if (typeof only === 'object') return only.isString ? only.code : `String(${only.code})`;
  const sources = parts.map((part) =>
    typeof part === 'string'
      ? escapeTemplateText(part).replaceAll('\n', '\\n')
      : `\${${part.code}}`,
  );
  return `\`${sources.join('')}\``;
}

/** Puts `replacement` in the place of an option and its value, or else removes them. */
function replaceOption(
  { text }: Template,
  argument: Argument,
  replacement: string | undefined,
): Edit[] | undefined {
  const isAttached = argument.valueStart > 0 && argument.text.startsWith('-');
  const first = isAttached ? argument : argument.previous;
  if (!first) return undefined;
  // `-am` keeps its other letters.
  const [, letter] = /^-(\w)$/.exec(argument.option ?? '') ?? [];
  const others = letter ? first.text.slice(0, first.text.indexOf(letter)) : '-';
  if (others.includes(HOLE)) return undefined;
  const words = [others === '-' ? [] : others, replacement ?? []].flat();
  const takesSpace = words.length === 0 && text.text[first.word.start - 1] === ' ';
  const start = first.word.start - (takesSpace ? 1 : 0);
  return [{ range: text.rangeOf({ start, end: argument.word.end }), text: words.join(' ') }];
}

/** Has the program read the text from stdin, where no quoting touches it. */
export function sendOnStdin(template: Template, argument: Argument): Edit[] | undefined {
  const { origin, file } = template;
  const { fromStdin, command } = argument;
  if (!fromStdin || origin.hasAlternative || !getsInputAlone(template, argument)) return undefined;
  const stdin = file.tags.optionIn(origin.options, 'stdin');
  if (stdin.values.length > 0 || stdin.isHidden) return undefined;

  const texts = template.arguments.filter(
    (each) => each.command === command && each.fromStdin === fromStdin,
  );
  // git makes a paragraph of each -m, and takes none beside -F.
  if (texts.length > 1 && argument.program !== 'git') return undefined;
  const parts = texts.flatMap((each, index) => [
    ...(index > 0 ? ['\n\n'] : []),
    ...partsOf(template, each),
  ]);
  if (!parts.every((part) => part !== undefined)) return undefined;
  return allOf([
    addOption(template, `stdin: Buffer.from(${asString(parts)})`),
    ...texts.map((each, index) => replaceOption(template, each, index > 0 ? undefined : fromStdin)),
  ]);
}
