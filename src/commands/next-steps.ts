// What a script does after a command.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { reachesEnd } from '../flow/exits.js';
import { type Waypoint, waysTo } from '../flow/ways.js';
import { isBlock, isFunction } from '../javascript/nodes.js';
import { firstFound } from '../lists.js';
import { cachedFor } from '../memo.js';
import type { FileAnalysis } from '../values/file-analysis.js';

/** The statement does something when its turn comes, as the declaration of a function does not. */
function isStep(statement: ES.Node): boolean {
  switch (statement.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return !!statement.declaration && isStep(statement.declaration);
    case 'VariableDeclaration':
      return statement.declarations.some(({ init }) => init && !isFunction(init));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'ImportDeclaration':
    case 'EmptyStatement':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return false;
    default:
      return true;
  }
}

function statementsOfBlock(node: ES.Node): readonly ES.Node[] {
  if (node.type === 'SwitchCase') return node.consequent;
  return isBlock(node) ? node.body : [];
}

/** Each statement of a block, with the one that follows it. */
const successorsIn = cachedFor((block: ES.Node) => {
  const statements = statementsOfBlock(block);
  return new Map(statements.map((each, index) => [each, statements[index + 1]]));
});

/** The statements that run after a node, in order, to the end of `limit` or of its function. */
export function* stepsAfter(node: ES.Node, limit?: ES.Node): Generator<ES.Node> {
  for (let at = node; at.parent && at !== limit && !isFunction(at.parent); at = at.parent) {
    if (at.type === 'ReturnStatement' || at.type === 'ThrowStatement') return;
    const successors = successorsIn(at.parent);
    for (let next = successors.get(at); next; next = successors.get(next)) {
      if (isStep(next)) yield next;
      if (!reachesEnd(next)) return;
    }
  }
}

/** The first of those that passes a test. */
export function stepAfter(
  node: ES.Node,
  limit?: ES.Node,
  test: (step: ES.Node) => boolean = () => true,
): ES.Node | undefined {
  return firstFound(stepsAfter(node, limit), (step) => test(step) && step);
}

/** The same, but past the end of the function it goes on after the calls of that. */
export function laterStep(
  file: FileAnalysis,
  node: ES.Node,
  test: (step: ES.Node) => boolean,
): ES.Node | undefined {
  const isRunInPlace = ({ call }: Waypoint): boolean =>
    !call || call.kind === 'direct' || call.kind === 'each';
  return firstFound(waysTo(file.flow, node, isRunInPlace), (place) =>
    stepAfter(place.node, undefined, test),
  );
}
