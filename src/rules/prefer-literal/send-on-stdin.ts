import { addOption } from '../../edits/add-option.js';
import { allOf, stringLiteral, type Edit } from '../../edits/edit.js';
import { wordAsJavaScript } from '../../edits/word-as-javascript.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { isPlainWord } from '../../shell/segments.js';
import type { Argument, Template } from '../../templates/template.js';
import { mayBeList, mayBeUntracedLiteral } from '../../templates/value-doubts.js';
import { isNamedLikeQuoted } from './find.js';

/** JavaScript for the text of an argument. */
function textExpression(
  template: Template,
  { valueSegments, holes, isOneHole, valueStart, word }: Argument,
): string | undefined {
  const { file } = template;
  const [hole] = holes;
  if (isOneHole && hole) {
    const source = sourceTextOf(hole.node);
    if (hole.value.isNeverNullish) return source;
    const operand = /^(?:Identifier|MemberExpression|CallExpression|ChainExpression)$/.test(
      hole.node.type,
    )
      ? source
      : `(${source})`;
    return file.hasNullishOperator ? `${operand} ?? ${stringLiteral(file.source, '')}` : undefined;
  }
  // Only a word that starts with its value can be taken whole.
  if (valueStart > 0 || !isPlainWord(word)) return undefined;
  return wordAsJavaScript(template, { ...word, segments: [...valueSegments] });
}

/** Has the program read the text from stdin, where no quoting touches it. */
export function sendOnStdin(template: Template, argument: Argument): Edit[] | undefined {
  const { script, origin, file, text } = template;
  const { fromStdin, word, previous, holes, command, option = '' } = argument;
  const first = script.text[word.start] === '-' && argument.valueStart > 0 ? word : previous?.word;
  const isAlone =
    script.commands.length === 1 &&
    !/<|(?:^|[ =@])-(?: |$)/.test(script.text) &&
    template.arguments.filter((each) => each.fromStdin === fromStdin).length === 1;
  const isPlain = holes.every(
    (hole) =>
      !hole.value.mayBeRaw &&
      !hole.value.mayBeLiteral &&
      !hole.value.handEscaping &&
      !mayBeList(template, hole) &&
      !isNamedLikeQuoted(template, hole) &&
      !mayBeUntracedLiteral(template, hole),
  );
  const stdin = file.tags.optionIn(origin.options, 'stdin');
  if (
    !fromStdin ||
    origin.hasAlternative ||
    !first ||
    !isAlone ||
    !isPlain ||
    command.isSubstituted ||
    stdin.values.length > 0 ||
    stdin.isHidden
  )
    return undefined;

  const expression = textExpression(template, argument);
  // `-am` keeps its other letters.
  const others = /^-([a-zA-Z]+?)[a-zA-Z]$/.exec(script.text.slice(first.start, first.end))?.[1];
  const replacement = `${others && !option.startsWith('--') && first !== word ? `-${others} ` : ''}${fromStdin}`;
  const edit = { range: text.rangeOf({ start: first.start, end: word.end }), text: replacement };
  return expression === undefined
    ? undefined
    : allOf([addOption(template, `stdin: Buffer.from(${expression})`), [edit]]);
}
