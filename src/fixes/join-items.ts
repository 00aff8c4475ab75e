import type { Hole, Template } from '../analysis/template.js';
import { stringLiteral, surroundOperand, type Edit } from './edit.js';

/** Makes one argument of a value that is always an array. */
export function joinItems({ file }: Template, { node, value }: Hole): Edit[] | undefined {
  if (value.shapes.some(({ kind }) => kind !== 'array')) return undefined;
  return surroundOperand(node, '', `.join(${stringLiteral(file.sourceCode, ' ')})`);
}
