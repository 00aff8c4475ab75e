import type { TSESTree as ES } from '@typescript-eslint/utils';
import { isSure, type CommandRun } from '../../commands/command-runs.js';
import { callsInto } from '../../flow/source.js';
import type { Expression } from '../../flow/types.js';
import { excerptOf, nameSeenFrom, placeNote } from '../../javascript/excerpts.js';
import { statementsIn, type Range } from '../../javascript/nodes.js';
import { fileOf, lineOf, sourceTextOf } from '../../javascript/source-file.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Evidence } from './evidence-types.js';
import type { RelatedPlace, Report } from './report.js';

/**
 * A report on one use of a command, if it is true of all that can arrive there. In a helper that
 * other values reach too, or that is in another file, it moves to the call that hands the command over.
 */
export function placed<Id extends string>(
  run: CommandRun,
  { node, frame }: Expression,
  report: Report<Id>,
  isAlike?: (other: CommandRun) => boolean,
): Report<Id> | undefined {
  const { source } = run.file;
  if (fileOf(node) === source && isSure(run, node, undefined, isAlike)) return report;
  const call = callsInto(frame)[0]?.call?.node;
  if (!call || fileOf(call) !== source || !isSure(run, node, frame, isAlike)) return undefined;
  const note = `It gets there through this call, in \`${excerptOf(node.parent ?? node)}\`${placeNote(node, call)}.`;
  return {
    ...report,
    range: call.range,
    note,
    related: [{ at: node, label: 'It is used here' }, ...(report.related ?? [])],
    cause: node,
    fix: undefined,
    suggestions: undefined,
  };
}

/** The template or library call of a command, in whichever helper it is written. */
export const ownCommandOf = ({ inner, node }: CommandRun): ES.Node =>
  inner ? ownCommandOf(inner) : node;

/** The template in the helper, for a command that a helper returns. */
export const helperPlacesOf = (run: CommandRun): RelatedPlace[] =>
  run.inner ? [{ at: ownCommandOf(run), label: 'The command' }] : [];

/** Where to point at a node of the linted file, without taking in a long block or callback. */
export function headOf(node: ES.Node): Range {
  if (node.type === 'CatchClause') return [node.range[0], node.range[0] + 'catch'.length];
  const isLong = node.type === 'CallExpression' && sourceTextOf(node).includes('\n');
  return isLong ? node.callee.range : node.range;
}

const SHOWN_LENGTH = 100;

/** Evidence such as "When git push fails, line 4 still runs", with the start of that line. */
export function stepEvidence(
  analysis: FileAnalysis,
  when: string,
  step: ES.Node,
  outcome: string,
): Evidence {
  const [inner] =
    step.type === 'TryStatement' || step.type === 'BlockStatement' ? statementsIn(step) : [];
  if (inner) return stepEvidence(analysis, when, inner, outcome);
  const file = fileOf(step);
  const place = file === analysis.source ? 'line ' : `${nameSeenFrom(file, analysis.source)}:`;
  const [line = ''] = sourceTextOf(step).split(/\r?\n/, 1);
  return {
    summary: `${when}, ${place}${lineOf(step)} ${outcome}`,
    shown: line.length > SHOWN_LENGTH ? `${line.slice(0, SHOWN_LENGTH)}...` : line,
  };
}
