// Every guess from a JavaScript name. A guess only counts where the code shows nothing better.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { lastNameOf } from './nodes.js';

/** Matches a name in snake case that ends in one of the words. */
const endingIn = (words: string, suffix = ''): RegExp =>
  new RegExp(`(?:^|_)(?:${words.replaceAll(' ', '|')})${suffix}$`, 'i');

/** Each is tried on the name with a `_` between its words, as in `use_M`. */
const NAME_HINTS = {
  /** Text that cannot hold a space or a sign. */
  word: endingIn(
    'version release commit sha hash id number count index port owner login repo arch platform ' +
      'tag host hostname token email (?:repo|tag|package|image|container|service|session)_?name',
  ),
  prose: endingIn(
    'message msg title note body text description summary comment subject reason prompt ' +
      'content changelog query word sentence',
    's?',
  ),
  /** Other text that a person chooses. */
  chosen: endingIn('password secret pattern search answer file file_?name ^input ^arg$', 's?'),
  /** The branch of a pull request, which whoever opens it has named. */
  headBranch: endingIn('head_ref head_ref_name head_branch'),
  url: endingIn('url uri'),
  folder: endingIn('dir directory folder cwd', '(?:_?path)?'),
  command: endingIn('cmd command script line editor pager', '(?:_(?:str|string|text))?'),
  /** Several arguments, of which the next two are kinds. */
  list: /(?:args|argv|arguments|opts|options|flags|params)$/i,
  options: /(?:opts|options|flags)$/i,
  operands: endingIn('files paths dirs folders packages pkgs deps dependencies targets'),
  /** A system, or a test for one. */
  system: /^(?:is_?|on_?)?(?:win(?:dows|32)?|mac(?:_?os)?|darwin|osx|linux|unix|posix)$/i,
  /** A function that loads a module. */
  loader: /^_*(?:use|use_M|require|require_Module|dynamic_Import|import_Module)$/,
  /** Those of them that give no promise, and those that are use-m's. */
  syncLoader: /^_*require/,
  useM: /^_*use(?:_M)?$/,
  /** An object or a package whose `$` selects elements. */
  domObject: /^(?:window|document|j_Query|Zepto|cheerio|page|browser)$/,
  domPackage: /j_?query|zepto|cheerio/i,
  /** What an awaited command gives. */
  result: endingIn('result res output out proc process'),
  /** Text that is quoted, or a function that quotes. */
  quoted:
    /^(?!.*(?:html|xml|markdown|json|regex|ur[il]|un(?:quot|escap)))(?:.*(?:quot|escap)|(?:esc|q|shq)$)/i,
  /** A function that prepares text for a shell. */
  shellQuoter:
    /^(?:(?:shell|sh|bash)_?(?:escape|quote)|(?:escape|quote)_?(?:for)?_?(?:shell|sh|bash|(?:double|single)?_?quotes))_?(?:arg|argument|string)?$/i,
} as const;

export type NameHint = keyof typeof NAME_HINTS;

export const suggests = (name: string | undefined, hint: NameHint): boolean =>
  name !== undefined && NAME_HINTS[hint].test(name.replace(/[a-z\d](?=[A-Z])/g, '$&_'));

/** Goes by the last name in the expression, as `notes` in `release.notes`. */
export const isNamedLike = (node: ES.Node, hint: NameHint): boolean =>
  suggests(lastNameOf(node), hint);
