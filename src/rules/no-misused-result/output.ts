// Output that is taken for a plain, trimmed string.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { holeFilledBy, type CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { surroundOperand } from '../../edits/edit.js';
import { placesLike } from '../../flow/places.js';
import { comparisonOf, isTested } from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import {
  ancestorsInFunction,
  asMethodCall,
  dottedNameOf,
  lastNameOf,
  literalText,
} from '../../javascript/nodes.js';
import { contains } from '../../javascript/source-file.js';
import { printsLines } from '../../programs/outcomes.js';
import { commandLineOf, stagesOf } from '../../shell/statements.js';
import { onlyText } from '../../values/constructors.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { ResultCheck } from './messages.js';
import { isStringified } from './results.js';

function endsInLineBreak(run: CommandRun, { stage, from }: CommandUse): boolean {
  const { template, library } = run;
  const isTrimmed = [stage, from?.stage].some(
    (each) => each && library.running.trims?.includes(each),
  );
  const last = template && stagesOf(template.script).at(-1);
  return (
    !isTrimmed &&
    !!last &&
    last.redirects.every(({ descriptor }) => descriptor === 2) &&
    printsLines(commandLineOf(template.script, last))
  );
}

/** Where a line break in the node does harm, in words. */
function placeSpoiledBy(file: FileAnalysis, node: ES.Node): string | undefined {
  const hole = holeFilledBy(file, node)?.hole;
  if (hole) {
    const { argument } = hole;
    return argument && !argument.isFreeText && !argument.isText && !argument.script
      ? 'the argument'
      : undefined;
  }
  const { parent } = node;
  if (parent?.type === 'CallExpression')
    return /^(?:path\.\w+|process\.chdir|cd)$/.test(dottedNameOf(parent.callee) ?? '')
      ? 'the path'
      : undefined;
  if (parent?.type !== 'TemplateLiteral' || !isStringified(node)) return undefined;
  const after = parent.quasis[parent.expressions.findIndex((each) => each === node) + 1];
  return /^\/\w/.test(after?.value.raw ?? '') ? 'the path' : undefined;
}

export const keptLineBreak: ResultCheck = (run, use) => {
  const { stage, kind, node } = use;
  if (
    (stage !== 'output' && stage !== 'text') ||
    (kind !== 'other' && kind !== 'argument') ||
    !use.isEnd
  )
    return undefined;
  const other = comparisonOf(node)?.other;
  const text = other && onlyText(run.file.evaluator().evaluate(other));
  const isCompared =
    !!text &&
    !text.endsWith('\n') &&
    /^[!=]/.test(comparisonOf(node)?.operator ?? '') &&
    typeof (other.type === 'Literal' ? other.value : '') === 'string';
  const where = isCompared ? undefined : placeSpoiledBy(run.file, node);
  if ((!isCompared && !where) || !endsInLineBreak(run, use)) return undefined;
  const method =
    stage === 'output' && run.library.running.outputObject?.lacks.test('trim')
      ? '.toString().trim()'
      : '.trim()';
  return {
    range: node.range,
    messageId: isCompared ? 'comparedWithLineBreak' : 'passedWithLineBreak',
    data: { other: other ? excerptOf(other) : '', where: where ?? '' },
    suggestions: [{ messageId: 'trim', edits: surroundOperand(node, '', method) }],
  };
};

/** Some code in `area` reads the same variable or member as the node does. */
const isReadIn = (area: ES.Node, node: ES.Node): boolean =>
  placesLike(node).some(
    (place) =>
      contains(area, place.node) &&
      (place.inside?.length ? lastNameOf(place.node.parent ?? node) === place.inside.at(-1) : true),
  );

function isEmptyValue(node: ES.Node | null): boolean {
  if (node?.type === 'ArrayExpression') return node.elements.length === 0;
  return !!node && (dottedNameOf(node) === 'undefined' || (node.type === 'Literal' && !node.value));
}

/** The test only keeps code from reading a missing output, and empty text would do the same. */
function isGuardOnly(node: ES.Node): boolean {
  const { parent } = node;
  if (parent?.type === 'UnaryExpression')
    return parent.parent.type === 'LogicalExpression' && isReadIn(parent.parent.right, node);
  // As in `if (r.stderr) log(r.stderr)`, which at worst logs an empty line.
  if (parent?.type === 'ConditionalExpression' || parent?.type === 'IfStatement')
    return isEmptyValue(parent.alternate) || isReadIn(parent.consequent, node);
  if (parent?.type !== 'LogicalExpression') return false;
  if (parent.operator === '||') return parent.left === node && literalText(parent.right) === '';
  return ancestorsInFunction(node).some(
    (each) =>
      each.type === 'LogicalExpression' &&
      !contains(each.right, node) &&
      isReadIn(each.right, node),
  );
}

function effectOfObject(
  { file, library }: CommandRun,
  { kind, node, name = '' }: CommandUse,
): string | undefined {
  const { lacks, isRejectedInHole } = library.running.outputObject ?? {};
  if (kind === 'member') return lacks?.test(name) ? `it has no \`${name}\`` : undefined;
  if (kind !== 'other') return undefined;
  const comparison = comparisonOf(node);
  const isString =
    comparison?.other.type === 'Literal' && typeof comparison.other.value === 'string';
  if (isString && comparison.operator.length === 3) return 'it never equals one';
  if (isTested(node)) return isGuardOnly(node) ? undefined : 'it is true even when empty';
  return isRejectedInHole && holeFilledBy(file, node)?.hole.argument
    ? 'it cannot be an argument'
    : undefined;
}

/** The fallback that is never taken is of little use, as in `r.stdout || 'none'` or `r.stdout || r`. */
function losesLittle({ template }: CommandRun, { node, from }: CommandUse): boolean {
  const { parent } = node;
  if (parent?.type !== 'LogicalExpression' || parent.operator !== '||') return false;
  // A failure is told on stderr, unless the command sends that elsewhere.
  if (from?.name === 'stderr' && !/2>|&>/.test(template?.script.text ?? '')) return true;
  const fallback =
    asMethodCall(parent.right)?.name === 'toString'
      ? asMethodCall(parent.right)?.receiver
      : parent.right;
  return (
    parent.right.type === 'Literal' ||
    (!!fallback && !!from && dottedNameOf(fallback) === dottedNameOf(from.node))
  );
}

export const takenForString: ResultCheck = (run, use) => {
  const { outputObject } = run.library.running;
  const effect = outputObject && use.stage === 'output' && effectOfObject(run, use);
  if (!effect) return undefined;
  const { node } = use;
  return {
    range: node.range,
    messageId: 'notAString',
    data: { subject: outputObject.subject, noun: outputObject.noun, effect },
    isHarmless: losesLittle(run, use),
    suggestions: [
      {
        messageId: 'convert',
        edits: node.type === 'ObjectPattern' ? undefined : surroundOperand(node, '', '.toString()'),
      },
    ],
  };
};
