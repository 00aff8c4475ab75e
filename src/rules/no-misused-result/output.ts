// Output that is taken for a plain, trimmed string.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { knownLineOf } from '../../commands/command-lines.js';
import {
  holeFilledBy,
  optionsOf,
  runsBehind,
  type CommandRun,
} from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { surroundOperand } from '../../edits/edit.js';
import { placesLike } from '../../flow/places.js';
import { comparisonOf, decisionAround, isTested } from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import {
  ancestorsInFunction,
  asMethodCall,
  dottedNameOf,
  lastNameOf,
  literalText,
} from '../../javascript/nodes.js';
import { contains, fileOf } from '../../javascript/source-file.js';
import { PRINTS_NOTHING, printsLines } from '../../programs/outcomes.js';
import { stagesOf } from '../../shell/statements.js';
import { entriesIn } from '../../tags/options.js';
import { onlyText } from '../../values/constructors.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Strikes } from '../framework/evidence-types.js';
import { rewrite, type ResultCheck, type ResultReport } from './messages.js';
import { isStringified } from './objects.js';

function endsInLineBreak(run: CommandRun, { stage, from }: CommandUse): boolean {
  const { template, library } = run;
  const isTrimmed = [stage, from?.stage].some(
    (each) => each && library.running.trims?.includes(each),
  );
  if (!template || isTrimmed || [from, from?.from].some((each) => each?.name === 'stderr'))
    return false;
  // Any step may be the last to print, as the first does in `printf a || echo b`.
  const printing = template.script.statements
    .flatMap(({ pipelines }) => pipelines.map(({ stages }) => stages.at(-1)))
    .filter((command) => !PRINTS_NOTHING.test(knownLineOf(template, command)));
  return (
    printing.length > 0 &&
    printing.every(
      (command) =>
        command?.redirects.every(({ descriptor }) => descriptor === 2) &&
        printsLines(knownLineOf(template, command)),
    )
  );
}

const takesPath = (name = ''): boolean =>
  name.startsWith('path.') || name === 'process.chdir' || name === 'cd';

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
    return takesPath(dottedNameOf(parent.callee)) ? 'the path' : undefined;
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
    ['==', '!='].includes(comparisonOf(node)?.operator.slice(0, 2) ?? '') &&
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
    strikes: 'every-run',
    evidence: () =>
      isCompared
        ? {
            summary: `When the command prints ${text}, the output is`,
            shown: JSON.stringify(`${text}\n`),
          }
        : undefined,
    suggestions: rewrite('trim', surroundOperand(node, '', method)),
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

/** Node's functions that throw when they get a stream, and which argument holds the data. */
function rejectsStream(call: ES.Node, argument: ES.Node): string | undefined {
  if (call.type !== 'CallExpression') return undefined;
  const name = lastNameOf(call.callee);
  const path = dottedNameOf(call.callee);
  if (path === 'process.stdout.write' || path === 'process.stderr.write') return path;
  const writesFile = name === 'writeFileSync' || name === 'appendFileSync';
  return writesFile && call.arguments[1] === argument ? name : undefined;
}

function effectOfObject(
  { file, library }: CommandRun,
  { kind, node, by, name = '' }: CommandUse,
): string | undefined {
  const { lacks, kind: object } = library.running.outputObject ?? {};
  if (kind === 'member') return lacks?.test(name) ? `it has no \`${name}\`` : undefined;
  const rejecting = object === 'stream' && rejectsStream(by, node);
  if (rejecting) return `${rejecting}() throws`;
  if (kind !== 'other') return undefined;
  if (by.type === 'SwitchStatement') return 'no case matches';
  const comparison = comparisonOf(node);
  const isString =
    comparison?.other.type === 'Literal' && typeof comparison.other.value === 'string';
  if (isString && comparison.operator.length === 3) return 'it never equals a string';
  if (isTested(node)) return isGuardOnly(node) ? undefined : 'it is true even when empty';
  return object === 'Buffer' && holeFilledBy(file, node)?.hole.argument
    ? 'it cannot be an argument'
    : undefined;
}

/** The fallback of `output || other` is missed only when the output is empty. */
function strikesOf({ template }: CommandRun, { node, from }: CommandUse): Strikes {
  const { parent } = node;
  if (
    parent?.type !== 'LogicalExpression' ||
    parent.operator !== '||' ||
    (isTested(parent) && decisionAround(parent))
  )
    return 'every-run';
  if (from?.name === 'stderr') {
    const last = template && stagesOf(template.script).at(-1);
    return last?.redirects.some(({ descriptor }) => descriptor === 2) ? 'every-run' : 'some-value';
  }
  // A program that fails prints to stderr, and as a rule nothing to stdout.
  const fallsBackOnStderr =
    lastNameOf(asMethodCall(parent.right)?.receiver ?? parent.right) === 'stderr';
  return fallsBackOnStderr ? 'on-failure' : 'some-value';
}

function notAString(
  { library }: CommandRun,
  node: ES.Node,
  effect: string,
): Omit<ResultReport, 'strikes'> {
  const { subject = '', kind = '' } = library.running.outputObject ?? {};
  const { parent } = node;
  const key = parent?.type === 'Property' && parent.shorthand ? `${excerptOf(node)}: ` : '';
  return {
    range: node.range,
    messageId: 'notAString',
    data: { subject, kind, effect },
    suggestions: rewrite(
      'convert',
      node.type === 'ObjectPattern' ? undefined : surroundOperand(node, key, '.toString()'),
    ),
  };
}

export const takenForString: ResultCheck = (run, use) => {
  const effect =
    run.library.running.outputObject && use.stage === 'output' && effectOfObject(run, use);
  if (!effect) return undefined;
  const { node } = use;
  return {
    ...notAString(run, node, effect),
    strikes: strikesOf(run, use),
    evidence: () =>
      isTested(node)
        ? { summary: `With no output, ${excerptOf(node)} counts as`, shown: 'true' }
        : undefined,
  };
};

/** The output of one command as the `stdin` of this one. */
export function streamAsInput(run: CommandRun): ResultReport | undefined {
  const { file, library } = run;
  if (library.running.outputObject?.kind !== 'stream' || run.inner) return undefined;
  const entry = entriesIn(file.flow, optionsOf(run)).findLast(({ key }) => key === 'stdin')?.node;
  if (entry?.type !== 'Property' || fileOf(entry) !== file.source) return undefined;
  const isStream = (other: CommandRun | undefined): boolean =>
    other?.library === library &&
    other.uses.some(
      ({ stage, inside, node }) =>
        stage === 'output' &&
        inside.join() === 'stdin' &&
        (node === entry.parent || node.type === 'Identifier'),
    );
  const others = runsBehind(file, entry.value);
  if (others.length === 0 || !others.every(isStream)) return undefined;
  return {
    ...notAString(run, entry.value, 'the command waits for its input for ever'),
    strikes: 'every-run',
  };
}
