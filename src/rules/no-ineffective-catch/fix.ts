// Makes failing commands throw, through one small function at the end of the file.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import { allOf, insertAt, stringLiteral, surround, type Edit } from '../../edits/edit.js';
import { isPromiseMethod } from '../../flow/built-ins.js';
import { onlyValueOf } from '../../flow/variables.js';
import { isFunction } from '../../javascript/nodes.js';
import { variableAt } from '../../javascript/scopes.js';
import { contains, fileOf, type SourceFile } from '../../javascript/source-file.js';

const CHECK = 'throwIfFailed';

/** The error carries the result's members, since handlers read `code` and `stderr` from it. */
function definitionFor(source: SourceFile): Edit {
  const { text, path } = source;
  const signature = /\.[cm]?tsx?$/.test(path)
    ? '<T extends { code: number; stderr?: unknown }>(result: T): T'
    : '(result)';
  const indent = /^(?:\t| {2}(?: {2})?(?=\S))/m.exec(text)?.[0] ?? '  ';
  const stderr = `\${result.stderr || ${stringLiteral(source, '')}}`;
  const lines = [
    ...(text.endsWith('\n') ? [''] : ['', '']),
    '// command-stream does not throw when a command fails.',
    `function ${CHECK}${signature} {`,
    `${indent}if (result.code !== 0) {`,
    `${indent}${indent}const message = \`Command failed with exit code \${result.code}\\n${stderr}\`;`,
    `${indent}${indent}throw Object.assign(new Error(message.trim()), result);`,
    `${indent}}`,
    `${indent}return result;`,
    '}',
    '',
  ];
  return insertAt(text.length, lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
}

/** Hands the command's result to the check, where the result first exists. */
function checkResult({ uses, node }: CommandRun): Edit[] | undefined {
  const first = uses.find(
    ({ stage, kind, name }) => stage === 'result' || kind !== 'member' || isPromiseMethod(name),
  );
  if (!first) return undefined;
  const { kind, by, stage, from, inside } = first;
  if (kind === 'awaited' && by.type === 'AwaitExpression')
    return surround(by.range, `${CHECK}(`, ')');
  // The command may stand in a list, or be awaited through a variable.
  const isInPlace = inside.length === 0 && contains(first.node, node);
  const end: ES.Node = isInPlace ? first.node : (from?.call ?? node);
  if (stage === 'result') return surround(end.range, `${CHECK}(`, ')');
  return isInPlace || kind === 'awaited' ? [insertAt(end.range[1], `.then(${CHECK})`)] : undefined;
}

export function throwOnFailure(
  source: SourceFile,
  runs: readonly CommandRun[],
): Edit[] | undefined {
  if (runs.some(({ node }) => fileOf(node) !== source)) return undefined;
  const variables = runs.map(({ node }) => variableAt(node, CHECK));
  const checks = runs.map(checkResult);
  if (variables.every((variable) => !variable)) return allOf([...checks, [definitionFor(source)]]);
  // An earlier fix has added it.
  const isDefined = variables.every((variable) => {
    const [name] = variable?.identifiers ?? [];
    const definition = name && onlyValueOf(name);
    return (
      definition && isFunction(definition) && !definition.async && definition.params.length === 1
    );
  });
  return isDefined ? allOf(checks) : undefined;
}
