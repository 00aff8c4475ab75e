import type { TSESTree as ES } from '@typescript-eslint/utils';
import { hasOption, isSure, type CommandRun } from '../commands/command-runs.js';
import { usesOfMember } from '../commands/command-uses.js';
import { failureOf, handlerOf, statusReadsIn } from '../commands/failures.js';
import { addOption } from '../edits/add-option.js';
import { allOf, insertAt, type Edit } from '../edits/edit.js';
import { alwaysStops } from '../flow/exits.js';
import type { Use } from '../flow/types.js';
import { comparisonOf, decisionAround, isConsoleCall, isTested } from '../javascript/conditions.js';
import { dottedNameOf, isFunction, primitiveOf } from '../javascript/nodes.js';
import { lineOf } from '../javascript/source-file.js';
import { remember } from '../memo.js';
import { ASKS } from '../programs/outcomes.js';
import { defineRule } from './framework/define-rule.js';
import { placed } from './framework/place-report.js';

/** The test that a read of the status is a part of. */
function testOf({ node, kind }: Use): ES.Node | undefined {
  if (kind !== 'other') return undefined;
  const comparison = comparisonOf(node);
  if (comparison)
    return comparison.other.type === 'Literal' && typeof comparison.other.value === 'number'
      ? comparison.whole
      : undefined;
  return isTested(node) || node.parent?.type === 'SwitchStatement' ? node : undefined;
}

/** The statement is absent, or only writes to the console. */
function onlyLogs(node: ES.Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.every(onlyLogs);
  if (node?.type === 'ExpressionStatement') return onlyLogs(node.expression);
  return !node || isConsoleCall(node);
}

/** Nothing comes after the statement in its file or function, which is no loop's body or callback. */
function isLastStep(node: ES.Node): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (isFunction(parent)) return parent.parent.type !== 'CallExpression';
  const isBlock = parent.type === 'BlockStatement' || parent.type === 'Program';
  const isLast = isBlock ? parent.body.at(-1) === node : parent.type === 'IfStatement';
  return isLast && isLastStep(parent);
}

/** As in a final `if (r.exitCode === 0) ... else console.log('failed')`, where throwing does as well. */
function guardsLastStep({ template }: CommandRun, test: ES.Node): boolean {
  const { parent } = test;
  return (
    parent?.type === 'IfStatement' &&
    test.type === 'BinaryExpression' &&
    test.operator.startsWith('==') &&
    primitiveOf(test.right) === 0 &&
    onlyLogs(parent.alternate) &&
    isLastStep(parent) &&
    !!template &&
    !ASKS.test(template.script.text)
  );
}

/** The test would only have ended the script, or a `catch` does its job. */
function changesLittle(run: CommandRun, test: ES.Node): boolean {
  const decision = decisionAround(test);
  const stops =
    decision?.type === 'IfStatement' &&
    (alwaysStops(decision.consequent) || alwaysStops(decision.alternate));
  const isAsserted = statusReadsIn(run, run.uses)
    .flatMap((read) => usesOfMember(run.file.flow, read))
    .some(
      ({ node: { parent } }) =>
        parent?.type === 'CallExpression' &&
        /^(?:expect|assert)/.test(dottedNameOf(parent.callee) ?? ''),
    );
  return stops || guardsLastStep(run, test) || isAsserted || handlerOf(run.uses) !== undefined;
}

function wayNotToThrow(run: CommandRun): { advice: string; edits?: Edit[] } {
  const { template, inner, library } = run;
  const { methods: [method] = [], option, wrapper } = library.running.noThrow ?? {};
  if (wrapper) return { advice: `Wrap the command in ${wrapper}()` };
  // The option would not reach the source of a pipe.
  const own = inner || run.origin.name === 'pipe' ? undefined : template;
  if (method)
    return {
      advice: `Add .${method}()`,
      edits: own && [insertAt(own.node.range[1], `.${method}()`)],
    };
  if (!option) return { advice: 'Catch the error and read its `code`, or turn errexit off' };
  const entry = option.join(': ');
  return {
    advice: `Pass { ${entry} }`,
    edits: own && !hasOption(run, option[0]) ? addOption(own, entry) : undefined,
  };
}

const throws = (run: CommandRun): boolean => failureOf(run) === 'throws';

export default defineRule({
  name: 'no-unreachable-status-check',
  description: 'Disallow testing for failure after a command that throws first',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    throwsFirst:
      'This test never sees a failure, because {{library}} throws first when the command on line {{line}} fails. {{advice}}.',
    keepFromThrowing: '{{advice}}.',
  },
  appliesTo: () => true,

  create({ report }) {
    /** A retry loop tests the results of several commands in one place. */
    const byTest = new Map<ES.Node, { runs: CommandRun[]; use: Use }>();
    return {
      run(run) {
        const reads = statusReadsIn(run, run.uses).filter(({ stage }) => stage === 'result');
        if (reads.length === 0 || !throws(run)) return;
        const uses = reads.flatMap((read) => usesOfMember(run.file.flow, read));
        const use = uses.find((each) => testOf(each) && isSure(run, each.node, each.frame, throws));
        const test = use && testOf(use);
        if (test)
          remember(byTest, test, () => ({ runs: new Array<CommandRun>(), use })).runs.push(run);
      },
      end() {
        for (const [test, { runs, use }] of byTest) {
          const [run] = runs;
          if (!run) continue;
          const edits = runs.map((each) => wayNotToThrow(each).edits);
          const found = placed<'throwsFirst' | 'keepFromThrowing'>(
            run,
            use,
            {
              range: test.range,
              messageId: 'throwsFirst',
              data: {
                library: run.library.label,
                line: String(lineOf(run.node)),
                advice: wayNotToThrow(run).advice,
              },
              isHarmless: changesLittle(run, test),
              suggestions: [{ messageId: 'keepFromThrowing', edits: allOf(edits) }],
            },
            throws,
          );
          if (found) report(found);
        }
      },
    };
  },
});
