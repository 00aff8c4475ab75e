import type { TSESTree as ES } from '@typescript-eslint/utils';
import { asMethodCall, withCasts, type FunctionNode } from '../javascript/nodes.js';
import { readsOf, variableOf, variablesDeclaredBy, type Variable } from '../javascript/scopes.js';
import { contains } from '../javascript/source-file.js';
import { cachedFor, once } from '../memo.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { HelperCall } from './template.js';

/** How an argument gets to a template: through these calls, outermost first. */
export interface Route {
  through: readonly HelperCall[];
  node: ES.TaggedTemplateExpression;
  /** The expression in it that the argument gets into. */
  hole: ES.Node;
}

const MAX_HELPERS_IN_A_ROW = 3;
const MAX_ROUTES = 20;

/** A template or an argument that a value may become a part of. */
type Destination = Omit<Route, 'through'> | { call: ES.CallExpression; index: number };

/** The variables that a node stores a part of itself in. */
function filledBy(node: ES.Node): readonly Variable[] {
  if (node.type === 'VariableDeclarator') return variablesDeclaredBy(node);
  if (node.type === 'ForOfStatement') return variablesDeclaredBy(node.left);
  const method = asMethodCall(node);
  const target =
    node.type === 'AssignmentExpression' ? node.left : method?.name === 'push' && method.receiver;
  const variable = target && target.type === 'Identifier' && variableOf(target);
  return variable ? [variable] : [];
}

function destinationsOf(owner: FunctionNode, parameter: ES.Node): Destination[] {
  const found = new Map<ES.Node, Destination>();
  const reached = new Set(
    variablesDeclaredBy(owner).filter(
      ({ identifiers: [name] }) => name && contains(parameter, name),
    ),
  );
  for (const variable of reached) {
    for (let node of readsOf(variable).map(withCasts)) {
      for (
        ;
        node.parent && node.parent !== owner && !node.type.endsWith('Statement');
        node = node.parent
      ) {
        const { parent } = node;
        if (
          parent.type === 'TemplateLiteral' &&
          parent.parent.type === 'TaggedTemplateExpression'
        ) {
          found.set(node, { node: parent.parent, hole: node });
          break;
        }
        const index =
          parent.type === 'CallExpression'
            ? parent.arguments.findIndex((each) => each === node)
            : -1;
        if (parent.type === 'CallExpression' && index >= 0)
          found.set(node, { call: parent, index });
        for (const each of filledBy(parent))
          if (contains(owner, each.scope.block)) reached.add(each);
      }
    }
  }
  return [...found.values()];
}

/** For each parameter of a function, where in the function its value may go. */
const destinationsByParameter = cachedFor((owner: FunctionNode) =>
  owner.params.map((parameter) => once(() => destinationsOf(owner, parameter))),
);

/** The templates that one argument of a call may reach, in this file or another. */
export function routesFrom(
  file: FileAnalysis,
  call: ES.CallExpression,
  index: number,
  before: readonly HelperCall[] = [],
): Route[] {
  const isInReach =
    before.length < MAX_HELPERS_IN_A_ROW &&
    call.arguments.every(({ type }) => type !== 'SpreadElement');
  const owner = isInReach && file.tags.shellDefinitions.functionOf(call.callee);
  if (!owner) return [];
  const isRest = owner.params.at(-1)?.type === 'RestElement' && index >= owner.params.length;
  const through = [...before, { owner, call, followed: index }];
  const destinations = destinationsByParameter(owner).at(isRest ? -1 : index)?.() ?? [];
  return destinations
    .slice(0, MAX_ROUTES)
    .flatMap((to) => {
      if ('call' in to) return routesFrom(file, to.call, to.index, through);
      return { through, ...to };
    })
    .slice(0, MAX_ROUTES);
}
