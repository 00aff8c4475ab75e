import type { CommandRun } from '../../commands/command-runs.js';
import { insertAt, rebuildAround, stringLiteral, type Edit } from '../../edits/edit.js';
import { isBlock } from '../../javascript/nodes.js';
import { contains } from '../../javascript/source-file.js';
import { wordsIn } from '../../shell/statements.js';

/** Makes a failing command throw. */
export function throwOnFailure({ uses, template, file, node }: CommandRun): Edit[] | undefined {
  const words = template ? wordsIn(template.script, template.script.commands.at(-1)) : [];
  const name =
    words
      .slice(0, 2)
      .filter((word) => /^[\w.-]+$/.test(word))
      .join(' ') || 'The command';
  const failure = `throw new Error(${stringLiteral(file.source, `${name} failed`)});`;
  const last = uses.findLast(({ stage }) => stage === 'pending' || stage === 'promise');
  const result =
    last?.by.type === 'AwaitExpression' &&
    !uses.some(({ name }) => name === 'catch' || name === 'then')
      ? last.by
      : undefined;
  if (result?.parent?.type === 'ExpressionStatement' && isBlock(result.parent.parent)) {
    return rebuildAround(result.parent, result, `if ((%).code !== 0) ${failure}`);
  }
  const waiting = uses.find(
    ({ stage, kind, name: member = '' }) =>
      stage !== 'result' && (kind !== 'member' || /^(?:then|catch|finally)$/.test(member)),
  );
  if (!waiting || !contains(waiting.node, node) || !/^(?:pending|promise)$/.test(waiting.stage))
    return undefined;
  return [
    insertAt(
      (waiting.inside.length > 0 ? (waiting.from?.call ?? node) : waiting.node).range[1],
      `.then((result) => { if (result.code !== 0) ${failure} return result; })`,
    ),
  ];
}
