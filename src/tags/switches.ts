import type { TSESTree as ES } from '@typescript-eslint/utils';
import { definitionOf } from '../flow/source.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import {
  callOf,
  dottedNameOf,
  lastNameOf,
  literalText,
  primitiveOf,
  withObject,
} from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import type { Switches } from '../libraries/types.js';
import { once, remember } from '../memo.js';
import { asTag, type LibraryOrigin } from './origin.js';
import type { Origins } from './origins.js';

const QUOTE_CONTEXT = ['quoteContext', 'setQuoteContextEnabled', 'COMMAND_STREAM_QUOTE_CONTEXT'];
const PASSTHROUGH = [
  'preQuotedPassthrough',
  'setPreQuotedPassthroughEnabled',
  'COMMAND_STREAM_PREQUOTED_PASSTHROUGH',
];

const isOff = (value: unknown): boolean => value === false || value === 0 || value === '0';
const isOn = (value: unknown): boolean => value === true || value === 1 || value === '1';

/** The value that a name is given, in `x.name = value` or `{ name: value }`. */
export function assignedTo(name: ES.Node): ES.Node | undefined {
  const target = withObject(name);
  const { parent } = target;
  if (parent?.type === 'AssignmentExpression' && parent.left === target) return parent.right;
  const isEntry = parent?.type === 'Property' && parent.parent?.type === 'ObjectExpression';
  return isEntry && parent.range[0] === name.range[0] ? parent.value : undefined;
}

/** Run-time switches that a file, or one that it loads, flips anywhere in its code. */
export class RuntimeSwitches {
  private readonly found = new Map<string, ES.Node[]>();

  constructor(
    readonly file: SourceFile,
    private readonly origins: Origins,
  ) {}

  /** The switches that bring back an older way of quoting. */
  readonly quoting = once((): Switches => ({
    isQuoteContextOff: this.valuesGivenTo(QUOTE_CONTEXT).some(isOff),
    isPassthroughOn: this.valuesGivenTo(PASSTHROUGH).some(isOn),
  }));

  /** The places that turn errexit on or off, or may. `isOn` is undefined where that is not plain. */
  readonly errexit = once((): { node: ES.Node; isOn: boolean | undefined }[] => [
    ...this.mentions(['errexit']).map((node) => {
      const call = callOf(withObject(node));
      const value = this.valueGivenTo(node);
      return { node, isOn: isOff(value) ? false : (call && isOn(value)) || undefined };
    }),
    ...this.mentions(['set', 'unset']).flatMap((node) => this.errexitSetBy(withObject(node))),
    // A set-up module that is not in view could do so.
    ...this.file.ast.body.flatMap((node) => {
      const isForEffect = node.type === 'ImportDeclaration' && node.specifiers.length === 0;
      return isForEffect &&
        this.origins.flow.project.moduleAt(node.source.value, this.file).kind === 'unread'
        ? { node, isOn: undefined }
        : [];
    }),
  ]);

  /** Some code assigns to one of these members of the library's tag, or calls it. */
  touches({ module }: LibraryOrigin, names: readonly string[]): boolean {
    return this.mentions(names, '\\$\\.').some(
      (name) => this.tagBefore(name)?.module.library === module.library,
    );
  }

  /** Some code names one of these, however it is used. */
  names(names: readonly string[]): boolean {
    return this.mentions(names).length > 0;
  }

  /** The tag in `$.name`, or in `Object.assign($, { name })`. */
  tagBefore(name: ES.Node): LibraryOrigin | undefined {
    const target = withObject(name);
    const call = name.parent?.parent?.parent;
    const isCopied =
      call?.type === 'CallExpression' && dottedNameOf(call.callee) === 'Object.assign';
    const object =
      target.type === 'MemberExpression' ? target.object : isCopied && call.arguments[0];
    return object ? asTag(this.origins.of(object)) : undefined;
  }

  /** What the code passes or assigns to a name, if that is spelled out. */
  private valueGivenTo(name: ES.Node): unknown {
    const given = callOf(withObject(name))?.arguments[0] ?? assignedTo(name);
    return primitiveOf(definitionOf(this.origins.flow, given));
  }

  private valuesGivenTo(names: readonly string[]): unknown[] {
    return this.mentions(names).map((name) => this.valueGivenTo(name));
  }

  /** `prefix` is what has to stand before a name for another file to be worth parsing. */
  mentions(names: readonly string[], prefix = ''): ES.Node[] {
    if (names.length === 0) return [];
    return remember(this.found, names.join(), () => {
      const word = `\\b(?:${names.join('|')})\\b`;
      // Common words count in another file only where they could flip a switch.
      const sign = new RegExp(
        names.includes('set')
          ? `\\bset\\(['"]e(?:rrexit)?['"]\\)`
          : `${prefix}${word}\\s*[=(]|assign\\(\\$`,
      );
      return [this.file, ...this.origins.flow.project.importedMentioning(this.file, sign)]
        .flatMap((file) => nodesMatching(file, new RegExp(word, 'g')))
        .filter((node) => names.includes(lastNameOf(node) ?? literalText(node) ?? ''));
    });
  }

  private errexitSetBy(callee: ES.Node): { node: ES.Node; isOn: boolean | undefined }[] {
    const call = callOf(callee);
    if (call?.arguments.length !== 1) return [];
    const origin = this.origins.of(callee);
    const option = literalText(call.arguments[0]);
    const isLibrary = origin.kind === 'library' && origin.role === 'set-option';
    if (!/^e(?:rrexit)?$/.test(option ?? (isLibrary ? 'e' : ''))) return [];
    return [
      {
        node: callee,
        isOn: lastNameOf(callee) === 'unset' ? false : (isLibrary && option === 'e') || undefined,
      },
    ];
  }
}
