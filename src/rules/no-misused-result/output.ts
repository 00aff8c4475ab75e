// Output that is taken for a plain, trimmed string.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { holeFilledBy, type CommandRun } from '../../commands/command-runs.js';
import type { Contact } from '../../commands/contacts.js';
import { surroundOperand } from '../../edits/edit.js';
import { comparisonOf, isTested } from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import { ancestorsInFunction, dottedNameOf, literalText } from '../../javascript/nodes.js';
import { contains, sourceTextOf } from '../../javascript/source-file.js';
import { printsLines } from '../../programs/outcomes.js';
import { commandLineOf, stagesOf } from '../../shell/statements.js';
import { onlyText } from '../../values/constructors.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { ResultCheck } from './messages.js';
import { isStringified } from './results.js';

function endsInLineBreak(run: CommandRun, { stage, from }: Contact): boolean {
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

export const keptLineBreak: ResultCheck = (run, contact) => {
  const { stage, kind, node } = contact;
  if ((stage !== 'output' && stage !== 'text') || kind !== 'other' || !contact.isEnd)
    return undefined;
  const other = comparisonOf(node)?.other;
  const text = other && onlyText(run.file.evaluator().evaluate(other));
  const isCompared =
    !!text &&
    !text.endsWith('\n') &&
    /^[!=]/.test(comparisonOf(node)?.operator ?? '') &&
    typeof (other.type === 'Literal' ? other.value : '') === 'string';
  const where = isCompared ? undefined : placeSpoiledBy(run.file, node);
  if ((!isCompared && !where) || !endsInLineBreak(run, contact)) return undefined;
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

/** The test only keeps code from reading a missing output, and empty text would do the same. */
function isGuardOnly(node: ES.Node): boolean {
  const { parent } = node;
  const source = sourceTextOf(node);
  if (parent?.type === 'UnaryExpression')
    return (
      parent.parent.type === 'LogicalExpression' &&
      sourceTextOf(parent.parent.right).includes(source)
    );
  // As in `if (r.stderr) log(r.stderr)`, which at worst logs an empty line.
  if (parent?.type === 'ConditionalExpression' || parent?.type === 'IfStatement') {
    const hasNoFallback = /^(?:''|""|null|undefined|0|\[\])$/.test(
      sourceTextOf(parent.alternate ?? parent),
    );
    return hasNoFallback || sourceTextOf(parent.consequent).includes(source);
  }
  if (parent?.type !== 'LogicalExpression') return false;
  if (parent.operator === '||') return parent.left === node && literalText(parent.right) === '';
  return ancestorsInFunction(node).some(
    (each) =>
      each.type === 'LogicalExpression' &&
      !contains(each.right, node) &&
      sourceTextOf(each.right).includes(source),
  );
}

function effectOfObject(
  { file, library }: CommandRun,
  { kind, node, name = '' }: Contact,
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
function losesLittle({ template }: CommandRun, { node, from }: Contact): boolean {
  const { parent } = node;
  if (parent?.type !== 'LogicalExpression' || parent.operator !== '||') return false;
  // A failure is told on stderr, unless the command sends that elsewhere.
  if (from?.name === 'stderr' && !/2>|&>/.test(template?.script.text ?? '')) return true;
  const result = sourceTextOf(parent.right).replace('.toString()', '');
  return parent.right.type === 'Literal' || sourceTextOf(node).startsWith(`${result}.`);
}

export const takenForString: ResultCheck = (run, contact) => {
  const { outputObject } = run.library.running;
  const effect = outputObject && contact.stage === 'output' && effectOfObject(run, contact);
  if (!effect) return undefined;
  const { node } = contact;
  return {
    range: node.range,
    messageId: 'notAString',
    data: { subject: outputObject.subject, noun: outputObject.noun, effect },
    isHarmless: losesLittle(run, contact),
    suggestions: [
      {
        messageId: 'convert',
        edits: node.type === 'ObjectPattern' ? undefined : surroundOperand(node, '', '.toString()'),
      },
    ],
  };
};
