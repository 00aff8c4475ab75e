// What a name suggests about outside text: that it is one plain word, or free text or someone's input.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { accessOn, callOf, dottedNameOf, lastNameOf } from '../javascript/nodes.js';
import type { SourceHint } from './shapes.js';

/** Matches a name in snake case whose last word is one of these. */
const endingIn = (words: string, suffix = ''): RegExp =>
  new RegExp(`(?:^|_)(?:${words.replaceAll(' ', '|')})${suffix}$`, 'i');

const TOKEN = endingIn(
  'version release sha hash id ip number count index port owner login repo arch platform tag ' +
    'region namespace host slug',
);

/** Things whose names allow no spaces or signs. */
const TOKEN_NAME = endingIn(
  'repo tag region host package crate image container bucket cluster service session profile ' +
    'database db',
  '_?name',
);

const FREE_TEXT = endingIn(
  'message msg title note body text description desc summary comment subject reason prompt ' +
    'content changelog password passphrase secret pattern regex query search term replacement ' +
    'answer value file file_?name ^input user_input ^arg$',
  's?',
);

const OWN_FOLDER_VARIABLE = /^(?:HOME|USERPROFILE|TMPDIR|PWD)$/;

/** A variable of the environment that is there to hold a part of a command line. */
const CODE_VARIABLE = endingIn('cmd command script args flags opts options editor pager');

/** Objects whose every part is input. */
const INPUT_OBJECT = /(?:^|\.)argv$|^Deno\.args$|^req(?:uest)?\.(?:body|query|params)$/;

/** Functions that parse the command line, or ask the user. */
const INPUT_FUNCTION = /(?:^|\.)(?:parseArgs|minimist|yargs|getInput|question|prompts?)$/;

function hintInName(name: string): SourceHint | undefined {
  const words = name.replace(/[a-z\d](?=[A-Z])/g, '$&_');
  if (TOKEN.test(words) || TOKEN_NAME.test(words)) return 'tame';
  return FREE_TEXT.test(words) ? 'wild' : undefined;
}

/** For a variable of the environment, which is input unless its name says otherwise. */
export function hintInEnvironment(name = ''): SourceHint | undefined {
  if (OWN_FOLDER_VARIABLE.test(name)) return 'tame';
  return CODE_VARIABLE.test(name) ? undefined : (hintInName(name) ?? 'wild');
}

export function hintIn(node: ES.Node): SourceHint | undefined {
  if (node.type === 'CallExpression')
    return INPUT_FUNCTION.test(dottedNameOf(node.callee) ?? '') ? 'wild' : undefined;
  const name = lastNameOf(node);
  if (name === undefined) return undefined;
  if (INPUT_OBJECT.test(dottedNameOf(node) ?? '')) return 'wild';
  // In `comment.url`, the comment is a record.
  const access = accessOn(node);
  return access && !callOf(access) ? undefined : hintInName(name);
}
