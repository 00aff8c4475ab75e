// A raw() or literal() object that tracing loses sight of may turn up in any unknown value.
import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { catchLimit, LimitExceeded } from '../limits.js';
import { remember } from '../memo.js';
import { callOf, withCasts, withObject } from './ast.js';
import type { FileAnalysis } from './file.js';
import { readsOf, variableOf } from './scopes.js';
import { nodesMatching } from './search.js';
import type { Hole, Template } from './template.js';

const WRAPPER_NAME = /\b(?:raw|rawArg|literal)\b/g;

/** The name that an import or a pattern binds to a key. */
function boundTo({ parent }: ES.Node): ES.Node | undefined {
  if (parent?.type === 'ImportSpecifier') return parent.local;
  const isInPattern = parent?.type === 'Property' && parent.parent?.type === 'ObjectPattern';
  return isInPattern ? parent.value : undefined;
}

function readsOfName(sourceCode: SourceCode, name: ES.Node): ES.Node[] | undefined {
  const variable = name.type === 'Identifier' ? variableOf(sourceCode, name) : undefined;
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

function goesOnlyToHoles(sourceCode: SourceCode, call: ES.Node): boolean {
  const { parent } = withChoices(call);
  if (parent?.type !== 'VariableDeclarator') return isHole(call);
  return readsOfName(sourceCode, parent.id)?.every(isHole) ?? false;
}

function makesLooseWrapper({ sourceCode, tags }: FileAnalysis, use: ES.Node): boolean {
  const origin = catchLimit(() => tags.exportOf(use));
  if (origin instanceof LimitExceeded || !/^(?:raw|literal)$/.test(origin?.role ?? ''))
    return false;
  const call = callOf(use);
  return !call || !goesOnlyToHoles(sourceCode, call);
}

const verdicts = new WeakMap<FileAnalysis, boolean>();

function hasLooseWrapper(file: FileAnalysis): boolean {
  const { sourceCode } = file;
  return remember(verdicts, file, () =>
    nodesMatching(sourceCode, WRAPPER_NAME)
      .flatMap((node) => {
        const name = boundTo(node);
        return name ? (readsOfName(sourceCode, name) ?? []) : [withObject(node)];
      })
      .some((use) => makesLooseWrapper(file, use)),
  );
}

/** The value may be a wrapper that the file made elsewhere, which prints as [object Object]. */
export const mayBeLooseWrapper = ({ file }: Template, { value }: Hole): boolean =>
  value.shapes.some(({ kind }) => kind === 'unknown') && hasLooseWrapper(file);
