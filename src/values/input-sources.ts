// The places that outside text comes from, and what kind of text each gives.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { suggests } from '../javascript/name-hints.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  dottedNameOf,
  lastNameOf,
  literalText,
  withCasts,
  type FunctionNode,
} from '../javascript/nodes.js';
import { cachedFor } from '../memo.js';
import type { TextSource } from './shapes.js';

type Table = readonly (readonly [RegExp, TextSource])[];

/** Objects whose every part is of one kind. */
const OBJECTS: Table = [
  [/(?:^|\.)(?:req|request|searchParams)$|^ctx\.(?:query|params)$/, 'request'],
  [/(?:^|\.)(?:context\.payload|head\.ref)$/, 'event'],
  [/(?:^|\.)argv$|^(?:Deno|program)\.args$|^cli\.(?:flags|input)$/, 'input'],
];

const FUNCTIONS: Table = [
  // These parse the command line.
  [/(?:^|\.)(?:parseArgs|minimist|yargs|opts|getInput)$/, 'input'],
  // These ask the user.
  [/(?:^|\.)(?:question|prompts?|maybePrompt|input|password|stdin(?:\.text)?)$/, 'input'],
  [/^(?:p\.|clack\.)?text$/, 'input'],
];

/** Methods that give input to their callback. */
const HANDLERS: Table = [[/^(?:action|command|question)$/, 'input']];

/** Any other variable of the environment goes by its name. */
const VARIABLES: Table = [
  [/^(?:HOME|USERPROFILE|(?:LOCAL)?APPDATA|TMPDIR|TE?MP|PWD)$/, 'folder'],
  [/^(?:NODE_ENV|RUNNER_TEMP|GITHUB_WORKSPACE)$/, 'word'],
];

const lookUp = (table: Table, name: string | undefined): TextSource | undefined =>
  table.find(([pattern]) => pattern.test(name ?? ''))?.[1];

export function hintInName(name: string | undefined): TextSource | undefined {
  if (suggests(name, 'word')) return 'word';
  if (suggests(name, 'headBranch')) return 'event';
  if (suggests(name, 'folder')) return 'folder';
  return suggests(name, 'prose') || suggests(name, 'chosen') ? 'free-text' : undefined;
}

function hintInEnvironment(name: string | undefined): TextSource | undefined {
  // Such a variable is there to hold a part of a command line.
  if (suggests(name, 'command') || suggests(name, 'list')) return undefined;
  const named = hintInName(name);
  return lookUp(VARIABLES, name) ?? (named === 'word' || named === 'event' ? named : 'input');
}

/** For the parameters of a function, by what it is handed to. */
export const hintInHandler = (owner: FunctionNode): TextSource | undefined =>
  lookUp(HANDLERS, asMethodCall(withCasts(owner).parent)?.name);

function findHint(node: ES.Node): TextSource | undefined {
  if (node.type === 'CallExpression') {
    const callee = dottedNameOf(node.callee);
    return callee === 'Deno.env.get'
      ? hintInEnvironment(literalText(node.arguments[0]))
      : lookUp(FUNCTIONS, callee);
  }
  if (node.type === 'MemberExpression' && lastNameOf(node.object) === 'env')
    return hintInEnvironment(lastNameOf(node));
  if (node.type !== 'MemberExpression' && node.type !== 'Identifier') return undefined;
  const source = lookUp(OBJECTS, dottedNameOf(node) ?? lastNameOf(node));
  // In `comment.url`, the comment is a record.
  const access = accessOn(node);
  return source ?? (access && !callOf(access) ? undefined : hintInName(lastNameOf(node)));
}

/** A node is met again in each call of its function. */
export const hintIn = cachedFor((node: ES.Node): TextSource | null => findHint(node) ?? null);
