// A command, a promise or a result that is taken for the text that the command printed.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { holeFilledBy, type CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { isOnlyDumped } from '../../commands/reactions.js';
import { asReceiver, rebuildAround, replaceNode, type Edit } from '../../edits/edit.js';
import {
  canAwait,
  comparisonOf,
  decisionAround,
  isConsoleCall,
  isTested,
} from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import { dottedNameOf, literalText, primitiveOf, withChoices } from '../../javascript/nodes.js';
import { contains } from '../../javascript/source-file.js';
import { gapNamed } from '../../libraries/running.js';
import { rowFor } from '../../lists.js';
import { rewrite, type ResultCheck, type ResultReport } from './messages.js';

export const STRING_MEMBERS =
  'trim trimStart trimEnd split includes startsWith endsWith match replace replaceAll toLowerCase toUpperCase slice'.split(
    ' ',
  );

/** JavaScript turns the expression into a string. */
export function isStringified({ parent }: ES.Node): boolean {
  if (parent?.type === 'TemplateLiteral') return parent.parent.type !== 'TaggedTemplateExpression';
  if (parent?.type === 'BinaryExpression') return parent.operator === '+';
  const callee = parent?.type === 'CallExpression' && dottedNameOf(parent.callee);
  return callee === 'String' || callee === 'JSON.parse';
}

const isPromise = ({ stage }: CommandUse): boolean =>
  stage === 'pending' || stage === 'promise' || stage === 'promised-text';

const nounFor = (use: CommandUse): string => (isPromise(use) ? 'a promise' : 'the result object');

/** The code that gives the output, with `%` for what the use has now. */
function outputFrom({ library }: CommandRun, use: CommandUse): string {
  const { stage, node, kind } = use;
  const isLogged = isConsoleCall(use.by);
  if (stage === 'promised-text' && isLogged) return 'await %';
  if (stage === 'promised-text') return kind === 'member' ? '(await %)' : '(await %).trim()';
  const result = isPromise(use) ? '(await %)' : asReceiver(node);
  const output = library.running.outputObject ? '.stdout.toString()' : '.stdout';
  return isLogged || (kind === 'member' && use.name !== 'toString')
    ? result + output
    : `${result}${output}.trim()`;
}

function useOutput(run: CommandRun, use: CommandUse): Edit[] | undefined {
  const { node, call, name, stage, by } = use;
  const isReadable = stage === 'promised-text' || !run.library.running.capturesAfter;
  if (!isReadable || by.type === 'Property' || (isPromise(use) && !canAwait(node)))
    return undefined;
  const code = outputFrom(run, use);
  if (name === 'toString' && call) return rebuildAround(call, node, code);
  // In `await result.text().trim()`, the `await` is only in the wrong place.
  const awaited =
    call?.parent.type === 'AwaitExpression' && isPromise(use) ? call.parent : undefined;
  const moved: Edit[] =
    awaited && call ? [{ range: [awaited.range[0], call.range[0]], text: '' }] : [];
  return [...moved, ...rebuildAround(node, node, code)];
}

/** As in `r.stdout || r.toString()`, or `(r.stdout || r).toString()`. */
function isLastResort({ uses }: CommandRun, { node, call, kind, by, stage }: CommandUse): boolean {
  const whole = call ?? (kind === 'argument' ? by : node);
  const choice = withChoices(whole);
  const isFallback =
    choice.type === 'LogicalExpression' &&
    choice.operator !== '&&' &&
    choice.range[0] < whole.range[0];
  return isFallback || uses.some((other) => other.node === node && other.stage !== stage);
}

function reportOn(
  run: CommandRun,
  use: CommandUse,
  messageId: ResultReport['messageId'],
): ResultReport {
  const { node } = use;
  const name = excerptOf(node);
  const shownName = node.type === 'AwaitExpression' ? 'result' : name;
  const code = outputFrom(run, use)
    .replace('(%)', '%')
    .replace('%', () => shownName);
  const needsText = run.library.running.capturesAfter && use.stage !== 'promised-text';
  return {
    range: node.range,
    messageId,
    data: { name, what: nounFor(use), code: needsText ? 'await $`...`.text()' : code },
    strikes: 'every-run',
    suggestions: rewrite('useOutput', useOutput(run, use)),
  };
}

const isObject = (use: CommandUse): boolean => isPromise(use) || use.stage === 'result';

export const objectInHole: ResultCheck = (run, use) => {
  const target = isObject(use) && use.kind === 'other' && holeFilledBy(run.file, use.node);
  if (!target) return undefined;
  const { library, origin } = target.template;
  const isTaken =
    library.running.holeTakes?.includes(use.stage) || target.hole.word?.role === 'redirect';
  if (isTaken || origin.isIndirect) return undefined;
  const report = reportOn(run, use, 'objectInHole');
  const shown =
    use.stage === 'result' || use.stage === 'pending' ? '[object Object]' : '[object Promise]';
  return {
    ...report,
    data: { ...report.data, library: library.label },
    // The other libraries throw.
    evidence: () =>
      library.running.resolvesOnFailure ? { summary: 'The program receives', shown } : undefined,
  };
};

export const objectInString: ResultCheck = (run, use) => {
  const { stage, kind, node, name, call } = use;
  const isPrinted =
    kind === 'member'
      ? name === 'toString' && !!call && stage === 'result'
      : (kind === 'other' || kind === 'argument') && isStringified(node);
  if (!isObject(use) || !isPrinted) return undefined;
  if (run.library.running.printsOutput && stage === 'result') return undefined;
  const shown = stage === 'result' ? '[object Object]' : '[object Promise]';
  const strikes = isLastResort(run, use) ? 'some-value' : 'every-run';
  // The promises of zx are of a class of its own.
  const isPlain =
    stage === 'result' || (stage === 'promised-text' && !run.library.running.printsOutput);
  return {
    ...reportOn(run, use, 'objectInString'),
    strikes: stage === 'result' && isOnlyDumped(node) ? 'never' : strikes,
    evidence: () => (isPlain ? { summary: `${excerptOf(node)} turns into`, shown } : undefined),
  };
};

/** The console shows a promise that the code never waits for. A lazy command does not even start. */
function isOnlyLogged({ uses, library }: CommandRun, use: CommandUse): boolean {
  if (!isPromise(use) || !isConsoleCall(use.by)) return false;
  if (use.stage === 'pending' && library.running.lazyUntil) return false;
  return uses.every(({ from, by }) => from !== use.from || isConsoleCall(by));
}

export const objectAsText: ResultCheck = (run, use) => {
  const { stage, kind, node, by, name = '' } = use;
  if (!isObject(use)) return undefined;
  const comparison = kind === 'other' ? comparisonOf(node) : undefined;
  const { operator = '', other, whole } = comparison ?? {};
  // `==` turns a result of zx into its output.
  const isConverted =
    operator.length === 2 && stage === 'result' && run.library.running.printsOutput;
  const isEquality = operator.startsWith('=') || operator.startsWith('!');
  if (whole && isEquality && !isConverted && typeof primitiveOf(other) === 'string') {
    const shown = String(operator.startsWith('!'));
    const evidence = { summary: `${excerptOf(whole)} is always`, shown };
    return { ...reportOn(run, use, 'objectAsText'), evidence: () => evidence };
  }
  const isSwitched =
    by.type === 'SwitchStatement' &&
    by.cases.some(({ test }) => test && literalText(test) !== undefined);
  // no-unsupported-api knows these names on a command and on a result.
  const isMember =
    stage !== 'pending' && isPromise(use) && [...STRING_MEMBERS, 'length'].includes(name);
  return isSwitched || isMember || isOnlyLogged(run, use)
    ? reportOn(run, use, 'objectAsText')
    : undefined;
};

/** As in ``if (await $`test -f a`)``. A variable may be tested for whether it is set. */
export const alwaysTrue: ResultCheck = ({ node: command, library }, use) => {
  const { node, kind, stage } = use;
  const isInPlace = contains(node, command);
  if (!isObject(use) || kind !== 'other' || !isInPlace || !isTested(node) || !decisionAround(node))
    return undefined;
  return {
    range: node.range,
    messageId: 'alwaysTrue',
    data: {
      what: nounFor(use),
      advice:
        stage === 'promised-text'
          ? 'Await it'
          : `Test the result's \`${library.running.status[0]}\` instead`,
    },
    strikes: 'every-run',
  };
};

/** `result.text`, with no call. Code that calls it elsewhere, or asks for its type, is only probing. */
export const methodAsText: ResultCheck = ({ library, uses }, { stage, name, by, node }) => {
  const { resultMethods, outputObject } = library.running;
  const isMethod = stage === 'result' && name === 'text' && !!rowFor(resultMethods ?? {}, name);
  if (!isMethod || by.type !== 'MemberExpression' || by.computed) return undefined;
  const isProbed = uses.some(
    (use) => use.name === 'text' && (use.call ?? use.by.parent?.type === 'UnaryExpression'),
  );
  if (isProbed || gapNamed(library.running, 'result', 'text')) return undefined;
  const output = outputObject ? 'stdout.toString()' : 'stdout';
  return {
    range: by.range,
    messageId: 'methodAsText',
    data: { code: `${node.type === 'Identifier' ? node.name : 'result'}.${output}` },
    strikes: 'every-run',
    suggestions: [
      {
        messageId: 'useStdout',
        edits: [replaceNode(by.property, output)],
        risk: 'The code then gets the output, and may take a branch that never ran.',
      },
    ],
  };
};
