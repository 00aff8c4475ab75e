// What the code does to the shell or the quoting of a tag.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { platformsAt, valueOn } from '../flow/platforms.js';
import { functionOf, stepsOf } from '../flow/source.js';
import type { Flow, Source, Step } from '../flow/types.js';
import { type Waypoint, waysTo } from '../flow/ways.js';
import { namesIn } from '../javascript/find-nodes.js';
import { functionAround } from '../javascript/functions.js';
import {
  callOf,
  lastNameOf,
  nameOf,
  primitiveOf,
  withChoices,
  withObject,
  type FunctionNode,
} from '../javascript/nodes.js';
import { contains, fileOf } from '../javascript/source-file.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import { isLocalSpecifier, type LibraryModule } from '../libraries/specifier.js';
import type { LibraryDefinition, Platform } from '../libraries/types.js';
import { firstFound } from '../lists.js';
import { optionIn } from './options.js';
import type { LibraryOrigin } from './origin.js';
import type { Origins } from './origins.js';
import { assignedTo, type RuntimeSwitches } from './switches.js';

/** With a `replaced` shell a template cannot be judged. `sh` and `other` are turned on by an option. */
export type Shell = 'default' | 'sh' | 'other' | 'replaced';

export interface ShellChoice {
  /** The shell that the template normally gets. */
  shell: Shell;
  /** On another system, or at another time, it may get another. */
  mayDiffer: boolean;
}

type Effect = 'always' | 'sometimes' | 'never';

function shellNamed({ defaultShell, enablesShell }: LibraryDefinition, value: unknown): Shell {
  if (value === false || (typeof value === 'string' && defaultShell?.test(value))) return 'default';
  const name = value === true || typeof value === 'string' ? String(value) : '';
  if (!enablesShell?.test(name)) return 'replaced';
  return /^true$|(?:^|\/)(?:da)?sh$/.test(name) ? 'sh' : 'other';
}

/** The node stands in a stretch of a file, or in a function that is called there. */
function runsBetween(flow: Flow, node: ES.Node, first: ES.Node, end: number): boolean {
  const isBetween = ({ node: at }: Waypoint): boolean =>
    first.range[0] <= at.range[0] && at.range[1] <= end && fileOf(first) === fileOf(at);
  return !!firstFound(waysTo(flow, node), isBetween);
}

/** The node stands in a callback that is handed to the function, as in `unquoted(() => ...)`. */
const isInCallbackOf = (flow: Flow, node: ES.Node, owner: FunctionNode): boolean => {
  const call = functionAround(node)?.parent;
  return (
    call?.type === 'CallExpression' &&
    flow.sourcesOf(call.callee).some((each) => functionOf(each) === owner)
  );
};

export class ShellChooser {
  constructor(
    private readonly switches: RuntimeSwitches,
    private readonly origins: Origins,
  ) {}

  /** The shell that a tag has at a node. */
  at(node: ES.Node, origin: LibraryOrigin): ShellChoice {
    const { module, options = [], assumedFrom } = origin;
    const definition = DEFINITIONS[module.library];
    const { overrides, overridingCalls = [] } = definition;
    if (!overrides) return { shell: 'default', mayDiffer: false };
    const { switches, origins } = this;
    const assigned = switches.mentions(overrides).filter(assignedTo);
    const onTag = assigned.filter(
      (name) => switches.tagBefore(name)?.module.library === module.library,
    );
    const called = switches.mentions(overridingCalls).filter((name) => callOf(withObject(name)));
    const effects = [...onTag, ...called].map((name) => this.effectOf(name, node, origin, onTag));
    if (effects.includes('always')) return { shell: 'replaced', mayDiffer: false };

    // An untraced tag, or options that are not spelled out, may be any that the file builds.
    const isBuiltHere = (name: ES.Node): boolean =>
      fileOf(name) === switches.file &&
      !onTag.includes(name) &&
      shellNamed(definition, primitiveOf(assignedTo(name))) !== 'default';
    const isImported = typeof assumedFrom === 'string' && isLocalSpecifier(assumedFrom);
    const given = overrides.map((name) => optionIn(origins, options, name));
    const values = given.flatMap((each) => each.values);
    const isHidden =
      (assumedFrom !== undefined && !isImported) ||
      (values.length === 0 && given.some((each) => each.isHidden));
    if (isHidden && assigned.some(isBuiltHere)) return { shell: 'replaced', mayDiffer: false };

    const shellsOn = (platform: Platform): Shell[] =>
      values.map((value) =>
        shellNamed(
          definition,
          valueOn(origins.flow, withChoices(value), platform) ?? primitiveOf(value),
        ),
      );
    const [usual = [], ...others] =
      values.length > 0 ? platformsAt(origins.flow, node).map(shellsOn) : [];
    const shell =
      usual.find((each) => each === 'replaced') ??
      usual.find((each) => each !== 'default') ??
      'default';
    return {
      shell,
      mayDiffer:
        effects.includes('sometimes') ||
        [...usual, ...others.flat()].some((each) => each !== shell),
    };
  }

  /** The assignment puts back what was read from the tag before. */
  private restores(name: ES.Node): boolean {
    const value = assignedTo(name);
    const readsSetting = (step: Step): boolean =>
      step.kind === 'member' && step.key === nameOf(name);
    const isSaved = (source: Source): boolean => {
      const step = stepsOf(source).find(readsSetting);
      return step?.kind === 'member' && this.origins.of(step.site).kind !== 'untraceable';
    };
    return !!value && this.origins.flow.sourcesOf(value).some(isSaved);
  }

  /** Whether the override at `name` holds when the template at `node` runs. */
  private effectOf(
    name: ES.Node,
    node: ES.Node,
    { module }: LibraryOrigin,
    all: readonly ES.Node[],
  ): Effect {
    const { flow } = this.origins;
    const owner = functionAround(name);
    const value = assignedTo(name);
    if (this.restores(name) || !this.isInReach(name, module)) return 'never';
    const replacesOn = (platform: Platform): boolean =>
      !value ||
      shellNamed(DEFINITIONS[module.library], valueOn(flow, value, platform)) !== 'default';
    const replacing = platformsAt(flow, name).filter(replacesOn);
    const platforms = platformsAt(flow, node);
    if (!platforms.some((each) => replacing.includes(each))) return 'never';
    if (!replacing.some((each) => each === platforms[0])) return 'sometimes';

    const isLater = (other: ES.Node): boolean =>
      contains(owner ?? fileOf(name).ast, other) && other.range[0] > name.range[0];
    // zx's within() puts all settings back when its callback ends.
    const isWithin =
      owner?.parent.type === 'CallExpression' && lastNameOf(owner.parent.callee) === 'within';
    const { restoringCalls = [] } = DEFINITIONS[module.library];
    const restoring = value
      ? all.filter((other) => nameOf(other) === nameOf(name) && this.restores(other))
      : this.switches.mentions(restoringCalls).filter((other) => callOf(withObject(other)));
    const end = restoring.find(isLater) ?? (isWithin ? owner : undefined);
    if (!end || runsBetween(flow, node, name, end.range[1])) return 'always';
    return owner && isInCallbackOf(flow, node, owner) ? 'always' : 'sometimes';
  }

  /** In another file, it has to happen on loading, where the tag comes from, or in a function named here. */
  private isInReach(name: ES.Node, { from }: LibraryModule): boolean {
    const { file } = this.switches;
    const owner = functionAround(name);
    if (!owner || [file.path, from].includes(fileOf(name).path)) return true;
    const holder =
      owner.id ?? (owner.parent.type === 'VariableDeclarator' ? owner.parent.id : null);
    return holder?.type === 'Identifier' && namesIn(file, [holder.name]).length > 0;
  }
}
