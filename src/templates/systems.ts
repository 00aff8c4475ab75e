import type { TSESTree as ES } from '@typescript-eslint/utils';
import { conditionsAt } from '../flow/conditions.js';
import { platformsAt, valueOn } from '../flow/platforms.js';
import type { Flow } from '../flow/types.js';
import { functionAround } from '../javascript/functions.js';
import { lastNameOf, literalText, unwrap } from '../javascript/nodes.js';
import type { Platform } from '../libraries/types.js';
import { LIMITS } from '../limits.js';
import { suggests } from '../values/name-hints.js';
import type { Template } from './template.js';

/** The systems on which a template can run, by the `platforms` setting and the tests on the way to it. */
export const systemsOf = ({ file, node }: Template): Platform[] =>
  platformsAt(file.flow, node).filter((each) => file.settings.platforms?.includes(each) ?? true);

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

/** The way to a node has a test of the system whose outcome cannot be worked out. */
export function isBehindUnknownTest(
  flow: Flow,
  node: ES.Node,
  platform: Platform,
  depth = 0,
): boolean {
  const isHere = conditionsAt(node).some(
    ({ test }) => namesSystem(test) && valueOn(flow, test, platform) === undefined,
  );
  const owner = depth < LIMITS.callDepth && functionAround(node);
  if (isHere || !owner) return isHere;
  const { calls } = flow.callersOf(owner);
  return (
    calls.length > 0 &&
    calls.every((call) => isBehindUnknownTest(flow, call.node, platform, depth + 1))
  );
}

/** The template runs on no other system, or a test that cannot be worked out may see to that. */
export const mayRunOnlyOn = (template: Template, platform: Platform): boolean =>
  systemsOf(template).every(
    (each) => each === platform || isBehindUnknownTest(template.file.flow, template.node, each),
  );
