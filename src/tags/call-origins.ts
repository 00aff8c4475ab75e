import type { TSESTree as ES } from '@typescript-eslint/utils';
import { returnsOf } from '../javascript/functions.js';
import { asMethodCall, dottedNameOf } from '../javascript/nodes.js';
import { loadsSeveral } from '../project/module-loads.js';
import { forwardingIn } from './forwarding.js';
import { asTag, FOREIGN, mergeOrigins, NONE, type Origin, type Tracing } from './origin.js';
import { untraceable } from './untraced-tags.js';

/** What a call gives: a configured tag, a wrapped one, or whatever its function returns. */
export function originOfCall(tracer: Tracing, call: ES.CallExpression | ES.NewExpression): Origin {
  const [first] = call.arguments;
  if (loadsSeveral(call)) return { kind: 'list', items: call.arguments, loadedBy: call };
  if (first && dottedNameOf(call.callee) === 'Promise.all') return tracer.originOf(first);
  const method = asMethodCall(call);
  if (method?.name === 'bind') return tracer.originOf(method.receiver);
  if (first && method?.name === 'catch') {
    // A result that cannot be traced is most likely that of logging or exiting.
    const fallback = resultOf(tracer, tracer.originOf(first), call);
    return mergeOrigins([
      tracer.originOf(method.receiver),
      fallback.kind === 'untraceable' ? NONE : fallback,
    ]);
  }
  if (first && method?.name === 'then') return resultOf(tracer, tracer.originOf(first), call);

  const callee = tracer.originOf(call.callee);
  if (callee.kind === 'library') {
    const tag = callee.role === 'tag-factory' ? { ...callee, role: 'tag' as const } : asTag(callee);
    // A string makes `$()` run it, and `create()` register a command.
    const takesString = callee.role === 'tag-factory' && call.arguments.length < 2;
    if (!tag || (first && /Literal$|^Array/.test(first.type) && !takesString)) return FOREIGN;
    return { ...tag, options: [...(tag.options ?? []), ...call.arguments] };
  }
  const [wrapped] = call.arguments.flatMap((argument) => asTag(tracer.originOf(argument)) ?? []);
  const result = resultOf(tracer, callee, call);
  if (!wrapped) return result;
  // A function of the file that gets a tag may plainly return something else.
  const isOther =
    result.kind === 'object' || (result.kind === 'function' && !forwardingIn(result.node));
  return isOther ? result : { ...wrapped, isIndirect: true, hasAlternative: true };
}

function resultOf(tracer: Tracing, callee: Origin, call: ES.Node): Origin {
  if (callee.kind === 'function') return tracer.ofAny(returnsOf(callee.node));
  if (callee.kind === 'foreign') return FOREIGN;
  return {
    ...untraceable(call),
    unread: callee.kind === 'untraceable' ? callee.unread : undefined,
  };
}
