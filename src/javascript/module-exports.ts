import type { TSESTree as ES } from '@typescript-eslint/utils';
import { cachedFor, remember } from '../memo.js';
import type { Write, WriteSource } from './bindings.js';
import { nodesMatching } from './find-nodes.js';
import { accessOn, commonJsNameOf, keyOf, nameOf, withObject } from './nodes.js';
import { variableAt, variablesDeclaredBy, type Variable } from './scopes.js';
import type { SourceFile } from './source-file.js';

/** What a file exports, as ES module or as CommonJS. */
export interface ModuleExports {
  /** Each name, with the places that give it a value. */
  named: ReadonlyMap<string, readonly Write[]>;
  /** What `module.exports` is set to. */
  whole: readonly Write[];
  /** The specifiers of `export * from`. */
  stars: readonly string[];
  isCommonJs: boolean;
}

const writeOf = (target: ES.Node, source: WriteSource): Write => ({ target, source, path: [] });

function ofDeclaration(node: ES.Node): [string, Write][] {
  const ofVariable = (
    name: string,
    target: ES.Node,
    variable: Variable | undefined,
  ): [string, Write] => [
    name,
    writeOf(target, variable ? { kind: 'variable', variable } : { kind: 'unknown' }),
  ];
  const passedOn = (name: ES.Node, from: ES.StringLiteral, imported?: ES.Node): [string, Write] => [
    nameOf(name) ?? '',
    writeOf(name, {
      kind: 'import',
      specifier: from.value,
      name: imported && nameOf(imported),
      declaration: node,
    }),
  ];

  if (node.type === 'ExportDefaultDeclaration') {
    return [['default', writeOf(node, { kind: 'expression', node: node.declaration })]];
  }
  if (node.type === 'ExportAllDeclaration')
    return node.exported ? [passedOn(node.exported, node.source)] : [];
  if (node.type !== 'ExportNamedDeclaration') return [];
  if (node.declaration) {
    return variablesDeclaredBy(node.declaration)
      .filter(({ scope }) => scope.block.type === 'Program')
      .map((variable) => ofVariable(variable.name, node, variable));
  }
  const { source } = node;
  return node.specifiers.map(({ local, exported }) =>
    source
      ? passedOn(exported, source, local)
      : ofVariable(nameOf(exported) ?? '', local, variableAt(local, nameOf(local) ?? '')),
  );
}

/** The assignments to `module.exports` and its properties; the name of the first is empty. */
function assignmentsIn(file: SourceFile): [string, ES.Node][] {
  return nodesMatching(file, /\bexports\b/g).flatMap((word): [string, ES.Node][] => {
    const object = withObject(word);
    const target = accessOn(object) ?? object;
    const name = commonJsNameOf(target);
    const { parent } = target;
    if (name === undefined || parent?.type !== 'AssignmentExpression' || parent.left !== target)
      return [];
    const { right } = parent;
    const entries = name === '' && right.type === 'ObjectExpression' ? right.properties : [];
    const named = entries.flatMap((entry): [string, ES.Node][] =>
      entry.type === 'Property' ? [[keyOf(entry) ?? '?', entry.value]] : [],
    );
    return [[name, right], ...named];
  });
}

export const exportsOf = cachedFor((file: SourceFile): ModuleExports => {
  const { body } = file.ast;
  const named = new Map<string, Write[]>();
  const assigned = assignmentsIn(file).map(([name, node]): [string, Write] => [
    name,
    writeOf(node, { kind: 'expression', node }),
  ]);
  for (const [name, write] of [...body.flatMap(ofDeclaration), ...assigned]) {
    remember(named, name, (): Write[] => []).push(write);
  }
  const stars = body.flatMap((node) =>
    node.type === 'ExportAllDeclaration' && !node.exported ? node.source.value : [],
  );
  return { named, whole: named.get('') ?? [], stars, isCommonJs: assigned.length > 0 };
});
