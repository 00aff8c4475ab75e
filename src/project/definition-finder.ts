import type { TSESTree as ES } from '@typescript-eslint/utils';
import { writesOf, type Write, type WriteSource } from '../javascript/bindings.js';
import { isFunction, keyOf, nameOf, unwrap, type FunctionNode } from '../javascript/nodes.js';
import { variableOf, type Variable } from '../javascript/scopes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { onlyItem } from '../lists.js';
import { remember } from '../memo.js';
import { loadedBy, specifierText } from './module-loads.js';
import type { Imported, Project } from './project.js';

/** The one thing that an expression always stands for: a node, or a module that is not plain code. */
export type Definition = ES.Node | Exclude<Imported, { kind: 'export' }>;

const MAX_STEPS = 40;

function classOf(node: ES.Node): ES.ClassBody | undefined {
  let at = node.parent;
  while (
    at &&
    at.type !== 'ClassBody' &&
    at.type !== 'ObjectExpression' &&
    at.type !== 'FunctionDeclaration'
  )
    at = at.parent;
  return at?.type === 'ClassBody' ? at : undefined;
}

/** Follows names, members and imports to where a function, object or type is written. */
export class DefinitionFinder {
  private readonly ofVariables = new Map<Variable, Definition | null>();

  /** With `isWanted`, it enters only the modules that pass that test. */
  constructor(
    private readonly project: Project,
    private readonly isWanted?: (specifier: string, from: SourceFile) => boolean,
  ) {}

  of(given: ES.Node, steps = 0): Definition | undefined {
    const node = unwrap(given);
    const specifier = specifierText(loadedBy(node));
    if (steps++ > MAX_STEPS) return undefined;
    if (specifier !== undefined) return this.ofModule(specifier, node, undefined, steps);
    switch (node.type) {
      case 'Identifier': {
        const variable = variableOf(node);
        return variable && this.ofVariable(variable, steps);
      }
      case 'MemberExpression':
        return this.member(this.of(node.object, steps), keyOf(node), steps);
      case 'AwaitExpression':
        return this.of(node.argument, steps);
      case 'ThisExpression':
        return classOf(node);
      case 'NewExpression':
        return this.of(node.callee, steps);
      case 'ClassDeclaration':
        return node.body;
      default:
        return node;
    }
  }

  nodeOf(given: ES.Node): ES.Node | undefined {
    const found = this.of(given);
    return found && 'type' in found ? found : undefined;
  }

  functionOf(callee: ES.Node): FunctionNode | undefined {
    const node = this.nodeOf(callee);
    return node && isFunction(node) && !node.generator ? node : undefined;
  }

  private ofVariable(variable: Variable, steps: number): Definition | undefined {
    const compute = (): Definition | null => {
      const writes = writesOf(variable).filter(({ source }) => source.kind !== 'unset');
      const [declared] = variable.defs;
      return (
        (declared?.type === 'Type' && writes.length === 0
          ? declared.node
          : this.ofWrites(writes, steps)) ?? null
      );
    };
    return remember(this.ofVariables, variable, compute) ?? undefined;
  }

  private ofWrites(writes: readonly Write[], steps: number): Definition | undefined {
    const write = onlyItem(writes);
    if (!write || steps > MAX_STEPS) return undefined;
    return write.path.reduce(
      (held, step) => (step.kind === 'key' ? this.member(held, step.key, steps) : undefined),
      this.ofSource(write.source, steps + 1),
    );
  }

  private ofSource(source: WriteSource, steps: number): Definition | undefined {
    if (source.kind === 'variable') return this.ofVariable(source.variable, steps);
    if (source.kind === 'expression' || source.kind === 'declaration')
      return this.of(source.node, steps);
    if (source.kind !== 'import') return undefined;
    return this.ofModule(source.specifier, source.declaration, source.name, steps);
  }

  private ofModule(
    specifier: string,
    load: ES.Node,
    name: string | undefined,
    steps: number,
  ): Definition | undefined {
    const from = fileOf(load);
    if (this.isWanted?.(specifier, from) === false) return undefined;
    return this.ofImported(this.project.follow(specifier, from, name), steps);
  }

  private ofImported(imported: Imported, steps: number): Definition | undefined {
    return imported.kind === 'export' ? this.ofWrites(imported.writes, steps) : imported;
  }

  private member(
    held: Definition | undefined,
    key: string | undefined,
    steps: number,
  ): Definition | undefined {
    if (!held || key === undefined) return undefined;
    if ('type' in held) {
      const entries =
        held.type === 'ObjectExpression'
          ? held.properties
          : held.type === 'ClassBody'
            ? held.body
            : [];
      // A spread after it may replace it.
      const entry = entries.findLast(
        (each) =>
          each.type === 'SpreadElement' ||
          ('key' in each && !each.computed && nameOf(each.key) === key),
      );
      const isPlain =
        entry && 'value' in entry && !('kind' in entry && /^[gs]et$/.test(entry.kind));
      return isPlain && entry.value ? this.of(entry.value, steps) : undefined;
    }
    if (held.kind === 'file') return this.ofImported(this.project.exportOf(held.file, key), steps);
    if (held.kind === 'unread') return held;
    return held.name === undefined ? { ...held, name: key } : undefined;
  }
}
