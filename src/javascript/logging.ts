import type { TSESTree as ES } from '@typescript-eslint/utils';
import { ancestorsInFunction, dottedNameOf } from './nodes.js';

export const isLogCall = (node: ES.Node): boolean =>
  node.type === 'CallExpression' && /^console\.\w+$/.test(dottedNameOf(node.callee) ?? '');

/** The expression is part of something that is printed for people. */
export const isLogged = (node: ES.Node): boolean => ancestorsInFunction(node).some(isLogCall);
