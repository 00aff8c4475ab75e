// Where a hole's value is made, and what else depends on it there.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { finalUsesOf } from '../flow/onward.js';
import { expressionOf, isUndefined, stepsOf } from '../flow/source.js';
import type { Source } from '../flow/types.js';
import { templateFilledBy, withChoices } from '../javascript/nodes.js';
import { contains, fileOf } from '../javascript/source-file.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import { templateOf } from './analyze-template.js';
import { wholeArgumentOf } from './arguments.js';
import type { Hole, Template } from './template.js';

/** Where a value is looked at from: a file, and one call of the function around it. */
export type Viewpoint = Pick<Template, 'file'> & Partial<Pick<Template, 'frame'>>;

const wholeExpressionOf = (source: Source): ES.Node => withChoices(expressionOf(source));

/** The first expression that makes the value of `node`, unless some of it is made right there. */
export function originOf({ file, frame }: Viewpoint, node: ES.Node): ES.Node | undefined {
  const sources = file.flow.sourcesOf(node, frame).filter((source) => !isUndefined(source));
  const origins = sources.map(wholeExpressionOf);
  const isRightThere = (origin: ES.Node): boolean =>
    contains(node, origin) || contains(origin, node);
  return origins.some(isRightThere) ? undefined : origins[0];
}

/** The hole of each use of a value, or undefined for a use that is none. */
export const holesReachedBy = (file: FileAnalysis, node: ES.Node): (Hole | undefined)[] =>
  finalUsesOf(file.flow, [{ node }]).map((use) => {
    const tagged = use.inside.length === 0 ? templateFilledBy(use.node) : undefined;
    return tagged && templateOf(file, tagged)?.holes.find((hole) => hole.node === use.node);
  });

/** The value of an expression in the linted file becomes whole arguments of commands, and nothing else. */
const isOnlyForArguments = (file: FileAnalysis, node: ES.Node): boolean =>
  fileOf(node) === file.source &&
  holesReachedBy(file, node).every((hole) => hole && wholeArgumentOf(hole));

/** The origin of a value, if it can be rewritten to another type with no effect but on commands. */
export function rewritableOriginOf(template: Template, node: ES.Node): ES.Node | undefined {
  const { file, frame } = template;
  const sources = file.flow.sourcesOf(node, frame);
  const origin = originOf(template, node);
  const isAllThere = sources.every((source) => wholeExpressionOf(source) === origin);
  const isTyped = sources.flatMap(stepsOf).some(({ kind }) => kind === 'declared');
  return origin && isAllThere && !isTyped && isOnlyForArguments(file, origin) ? origin : undefined;
}
