import type { TSESTree as ES } from '@typescript-eslint/utils';
import { resolved } from '../javascript/bindings.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import { callOf, keyOf, lastNameOf, literalText, unwrap, withObject } from '../javascript/nodes.js';
import type { SourceFile } from '../javascript/source-file.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { isLocalSpecifier } from '../libraries/specifier.js';
import type { Switches } from '../libraries/types.js';
import { once, remember } from '../memo.js';
import type { OriginTracer } from './origin-tracer.js';
import { asTag, type LibraryOrigin } from './origin.js';

const QUOTE_CONTEXT = ['quoteContext', 'setQuoteContextEnabled', 'COMMAND_STREAM_QUOTE_CONTEXT'];
const PASSTHROUGH = [
  'preQuotedPassthrough',
  'setPreQuotedPassthroughEnabled',
  'COMMAND_STREAM_PREQUOTED_PASSTHROUGH',
];

const isOneOf =
  (...values: readonly unknown[]) =>
  (node: ES.Node | undefined): boolean => {
    const inner = node && unwrap(node);
    return inner?.type === 'Literal' && values.includes(inner.value);
  };

const isOff = isOneOf(false, 0, '0');
const isOn = isOneOf(true, 1, '1');

/** The value that a name is given, in `x.name = value` or `{ name: value }`. */
function assignedTo(name: ES.Node): ES.Node | undefined {
  const target = withObject(name);
  const { parent } = target;
  if (parent?.type === 'AssignmentExpression' && parent.left === target) return parent.right;
  const isEntry = parent?.type === 'Property' && parent.parent?.type === 'ObjectExpression';
  return isEntry && parent.range[0] === name.range[0] ? parent.value : undefined;
}

/** Run-time switches that a file flips, wherever in it they stand. */
export class FileSwitches {
  private readonly assignments = new Map<string, ES.Node[]>();
  private readonly overridden = new Map<string, boolean>();

  constructor(
    private readonly file: SourceFile,
    private readonly origins: OriginTracer,
  ) {}

  /** The switches that bring back an older way of quoting. */
  readonly quoting = once((): Switches => ({
    isQuoteContextOff: this.valuesGivenTo(QUOTE_CONTEXT).some(isOff),
    isPassthroughOn: this.valuesGivenTo(PASSTHROUGH).some(isOn),
  }));

  /** Failing commands may throw: the file turns that on, or runs a set-up module that could. */
  readonly mayThrowOnFailure = once(
    () =>
      !this.valuesGivenTo(['errexit', 'pipefail']).every(isOff) ||
      this.mentions(['set']).some((node) => this.maySetErrexit(withObject(node))) ||
      this.file.ast.body.some(
        (node) =>
          node.type === 'ImportDeclaration' &&
          node.specifiers.length === 0 &&
          isLocalSpecifier(String(node.source.value)),
      ),
  );

  /** The code replaces the shell or the quoting of this tag, so its templates cannot be judged. */
  isOverridden({ module: { library }, options = [], assumedFrom }: LibraryOrigin): boolean {
    const { overrides, overridingCalls = [], defaultShell } = DEFINITIONS[library];
    if (!overrides) return false;
    const changesShell = (value: ES.Node | undefined): boolean =>
      value !== undefined && !isOff(value) && !defaultShell?.test(literalText(value) ?? '');
    const assigned = remember(this.assignments, library, () =>
      this.mentions(overrides).filter((name) => changesShell(assignedTo(name))),
    );
    const forWholeFile = remember(
      this.overridden,
      library,
      () =>
        this.mentions(overridingCalls).some((name) => callOf(withObject(name))) ||
        assigned
          .map(withObject)
          .some(
            (target) =>
              target.type === 'MemberExpression' &&
              asTag(this.origins.originOf(target.object))?.module.library === library,
          ),
    );
    // Options that are not spelled out in place may be any that the file builds.
    const mayOverride = (option: ES.Node): boolean =>
      option.type === 'ObjectExpression'
        ? option.properties.some((entry) =>
            entry.type === 'Property'
              ? overrides.includes(keyOf(entry) ?? '') && changesShell(entry.value)
              : assigned.length > 0,
          )
        : assigned.length > 0;
    // An untraced tag, unless it is imported, may be one that the file has bound such options to.
    const isImported = typeof assumedFrom === 'string' && isLocalSpecifier(assumedFrom);
    if (assumedFrom !== undefined && !isImported && assigned.length > 0) return true;
    return forWholeFile || options.map(unwrap).some(mayOverride);
  }

  /** Some options of the tag are not in view. */
  hasHiddenOptions({ options = [] }: LibraryOrigin): boolean {
    return options.some((option) => {
      const object = resolved(option);
      return (
        object?.type !== 'ObjectExpression' ||
        object.properties.some(({ type }) => type !== 'Property')
      );
    });
  }

  /** What the file passes or assigns to any of the names. */
  private valuesGivenTo(names: readonly string[]): (ES.Node | undefined)[] {
    return this.mentions(names).map(
      (node) => callOf(withObject(node))?.arguments[0] ?? assignedTo(node),
    );
  }

  private mentions(names: readonly string[]): ES.Node[] {
    if (!names.some((name) => this.file.text.includes(name))) return [];
    return nodesMatching(this.file, new RegExp(`\\b(?:${names.join('|')})\\b`, 'g')).filter(
      (node) => names.includes(lastNameOf(node) ?? literalText(node) ?? ''),
    );
  }

  private maySetErrexit(callee: ES.Node): boolean {
    const call = callOf(callee);
    if (!call) return false;
    const origin = this.origins.originOf(callee);
    const option = literalText(call.arguments[0]);
    if (origin.kind === 'library' && origin.role === 'set-option')
      return option === undefined || /^(?:e|.*pipefail)$/.test(option);
    return option === 'e' && call.arguments.length === 1;
  }
}
