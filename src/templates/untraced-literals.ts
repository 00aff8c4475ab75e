// A raw() or literal() object that tracing loses sight of may turn up in any unknown value.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodesMatching } from '../javascript/find-nodes.js';
import { callOf, withCasts, withObject } from '../javascript/nodes.js';
import { readsOf, variableOf } from '../javascript/scopes.js';
import { catchLimit, LimitExceeded } from '../limits.js';
import { cachedFor } from '../memo.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { Hole, Template } from './template.js';

const WRAPPER_NAME = /\b(?:raw|rawArg|literal)\b/g;

/** The name that an import or a pattern binds to a key. */
function boundTo({ parent }: ES.Node): ES.Node | undefined {
  if (parent?.type === 'ImportSpecifier') return parent.local;
  const isInPattern = parent?.type === 'Property' && parent.parent?.type === 'ObjectPattern';
  return isInPattern ? parent.value : undefined;
}

function readsOfName(name: ES.Node): ES.Node[] | undefined {
  const variable = name.type === 'Identifier' ? variableOf(name) : undefined;
  return variable && readsOf(variable);
}

/** The expression with any choices around it. */
function withChoices(node: ES.Node): ES.Node {
  const outer = withCasts(node);
  const { parent } = outer;
  return parent && /^(?:Conditional|Logical)Expression$/.test(parent.type)
    ? withChoices(parent)
    : outer;
}

const isHole = (node: ES.Node): boolean => withChoices(node).parent?.type === 'TemplateLiteral';

function goesOnlyToHoles(call: ES.Node): boolean {
  const { parent } = withChoices(call);
  if (parent?.type !== 'VariableDeclarator') return isHole(call);
  return readsOfName(parent.id)?.every(isHole) ?? false;
}

function makesStrayWrapper({ tags }: FileAnalysis, use: ES.Node): boolean {
  const origin = catchLimit(() => tags.exportOf(use));
  if (origin instanceof LimitExceeded || !/^(?:raw|literal)$/.test(origin?.role ?? ''))
    return false;
  const call = callOf(use);
  return !call || !goesOnlyToHoles(call);
}

const hasStrayWrapper = cachedFor((file: FileAnalysis): boolean =>
  nodesMatching(file.source, WRAPPER_NAME)
    .flatMap((node) => {
      const name = boundTo(node);
      return name ? (readsOfName(name) ?? []) : [withObject(node)];
    })
    .some((use) => makesStrayWrapper(file, use)),
);

/** The value may be a wrapper that the file made elsewhere, which prints as [object Object]. */
export const mayBeUntracedLiteral = ({ file }: Template, { value }: Hole): boolean =>
  value.shapes.some(({ kind }) => kind === 'unknown') && hasStrayWrapper(file);
