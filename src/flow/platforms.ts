// The systems on which a piece of code can run, going by its tests of the platform.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { suggests } from '../javascript/name-hints.js';
import {
  asMethodCall,
  dottedNameOf,
  lastNameOf,
  literalText,
  unwrap,
  withChoices,
} from '../javascript/nodes.js';
import { PLATFORMS, type Platform } from '../libraries/types.js';
import { LIMITS } from '../limits.js';
import { firstFound, onlyItem } from '../lists.js';
import { conditionsAt, type Condition } from './conditions.js';
import { nodeOf, stepsOf } from './source.js';
import type { Flow, Source } from './types.js';
import { waysTo } from './ways.js';

type Names = Readonly<Record<Platform, string>>;

const NODE_NAMES: Names = { linux: 'linux', darwin: 'darwin', win32: 'win32' };

/** The ways to ask for the system, and the answer on each. */
const PLATFORM_VALUES: Readonly<Record<string, Names | undefined>> = {
  'process.platform': NODE_NAMES,
  'os.platform()': NODE_NAMES,
  'os.type()': { linux: 'Linux', darwin: 'Darwin', win32: 'Windows_NT' },
  'process.env.OS': { linux: '', darwin: '', win32: 'Windows_NT' },
  'path.sep': { linux: '/', darwin: '/', win32: '\\' },
  'Deno.build.os': { linux: 'linux', darwin: 'darwin', win32: 'windows' },
};

/** A global or a module of Node with its members, as in `os.platform`, however it was imported. */
export function globalNameOf(source: Source): string | undefined {
  const { start } = source;
  const root =
    start.kind === 'package'
      ? start.specifier.replace(/^node:/, '')
      : start.kind === 'expression' && start.node.type === 'Identifier' && start.node.name;
  if (!root) return undefined;
  const keys = stepsOf(source).flatMap((step) =>
    step.kind === 'member' && step.key !== 'default' ? (step.key ?? '?') : [],
  );
  return [root, ...keys.reverse()].join('.');
}

type Known = string | boolean | undefined;

function valueOfSource(flow: Flow, source: Source, platform: Platform, depth: number): Known {
  const node = nodeOf(source);
  const of = (inner: ES.Node | undefined): Known =>
    inner && valueOn(flow, inner, platform, depth + 1);
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'string' || typeof node.value === 'boolean'
        ? node.value
        : undefined;
    case 'UnaryExpression': {
      const operand = node.operator === '!' ? of(node.argument) : undefined;
      return operand === undefined ? undefined : !operand;
    }
    case 'BinaryExpression': {
      const isEquality = ['===', '==', '!==', '!='].includes(node.operator);
      const left = isEquality ? of(node.left) : undefined;
      const right = left === undefined ? undefined : of(node.right);
      return right === undefined ? undefined : (left === right) === node.operator.startsWith('=');
    }
    case 'CallExpression': {
      const method = asMethodCall(node);
      if (method?.name === 'startsWith' || method?.name === 'includes') {
        const [text, part] = [of(method.receiver), of(node.arguments[0])];
        return typeof text === 'string' && typeof part === 'string'
          ? text[method.name](part)
          : undefined;
      }
      const callee = node.arguments.length === 0 && onlyItem(flow.sourcesOf(node.callee));
      return callee
        ? PLATFORM_VALUES[`${globalNameOf(callee) ?? dottedNameOf(node.callee)}()`]?.[platform]
        : undefined;
    }
    default:
      return PLATFORM_VALUES[globalNameOf(source) ?? '']?.[platform];
  }
}

/** What an expression is on one system, if the system alone decides that. */
export function valueOn(flow: Flow, node: ES.Node, platform: Platform, depth = 0): Known {
  const of = (inner: ES.Node): Known => valueOn(flow, inner, platform, depth + 1);
  if (depth > LIMITS.conditionDepth) return undefined;
  if (node.type === 'SwitchCase') {
    const subject = of(node.parent.discriminant);
    return subject === undefined || !node.test ? undefined : subject === of(node.test);
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const deciding = node.operator === '||';
    const sides = [of(node.left), of(node.right)].map((side) =>
      side === undefined ? side : !!side,
    );
    if (sides.includes(deciding)) return deciding;
    return sides.includes(undefined) ? undefined : !deciding;
  }
  if (node.type === 'ConditionalExpression') {
    const test = of(node.test);
    return test === undefined ? undefined : of(test ? node.consequent : node.alternate);
  }
  const sources = flow.sourcesOf(node);
  // A choice that the system makes is worked out as written, as its sources hold both sides.
  const choice =
    sources.length > 1 &&
    onlyItem([...new Set(sources.map(({ start }) => withChoices(start.node)))]);
  if (choice) return of(choice);
  const source = onlyItem(sources);
  return source && valueOfSource(flow, source, platform, depth);
}

function runsOn(flow: Flow, node: ES.Node, platform: Platform): boolean {
  const mayHold = ({ test, outcome }: Condition): boolean => {
    const value = valueOn(flow, test, platform);
    return value === undefined || !!value === outcome;
  };
  const ways = waysTo(flow, node, (place) => conditionsAt(place.node).every(mayHold));
  return !!firstFound(ways, (place) => !place.callers().isComplete);
}

export const platformsAt = (flow: Flow, node: ES.Node): Platform[] =>
  PLATFORMS.filter((platform) => runsOn(flow, node, platform));

/** A test, or a part of one, that speaks of a system, as `OS === 'win'` and `isMac()` do. */
function namesSystem(test: ES.Node): boolean {
  const node = unwrap(test);
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      return namesSystem(node.left) || namesSystem(node.right);
    case 'UnaryExpression':
      return namesSystem(node.argument);
    case 'CallExpression':
      return namesSystem(node.callee) || node.arguments.some(namesSystem);
    case 'SwitchCase':
      return !!node.test && namesSystem(node.test);
    default:
      return suggests(literalText(node) ?? lastNameOf(node), 'system');
  }
}

/** Every way to a node that is in view has a test of the system whose outcome cannot be worked out. */
export function isBehindUnknownTest(flow: Flow, node: ES.Node, platform: Platform): boolean {
  const isUnknown = ({ test }: Condition): boolean =>
    namesSystem(test) && valueOn(flow, test, platform) === undefined;
  const ways = waysTo(flow, node, (place) => !conditionsAt(place.node).some(isUnknown));
  return !firstFound(ways, (place) => place.callers().calls.length === 0);
}
