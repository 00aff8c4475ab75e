// Output that is not where the code looks for it.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import {
  escapesPending,
  methodCallsOn,
  optionOf,
  type CommandRun,
} from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
import { addOption } from '../../edits/add-option.js';
import { asReceiver, insertAt, rebuildAround, stringLiteral, type Edit } from '../../edits/edit.js';
import { conditionsAt } from '../../flow/conditions.js';
import { isTested } from '../../javascript/conditions.js';
import { excerptOf } from '../../javascript/excerpts.js';
import {
  accessOn,
  asMethodCall,
  callOf,
  dottedNameOf,
  primitiveOf,
  withCasts,
} from '../../javascript/nodes.js';
import { contains, countCommentsIn, offsetAfter } from '../../javascript/source-file.js';
import { gapNamed } from '../../libraries/running.js';
import { WRITES_TO_STDERR } from '../../programs/outcomes.js';
import { stagesOf } from '../../shell/statements.js';
import { rewrite, type ResultCheck, type ResultReport } from './messages.js';

/** dax captures output only when a method asks for it. */
function notAskedFor(run: CommandRun, { name = '', by }: CommandUse): ResultReport | undefined {
  const { library, template, inner, origin } = run;
  const captures = ({ name: method = '' }: CommandUse): boolean =>
    !!library.running.capturesAfter?.includes(method) &&
    (method === name || !method.startsWith('std'));
  if (
    origin.options ||
    origin.isIndirect ||
    escapesPending(run) ||
    methodCallsOn(run).some(captures)
  )
    return undefined;
  const method = `.${name}(${stringLiteral(run.file.source, 'piped')})`;
  return {
    range: by.range,
    messageId: 'notCaptured',
    data: { library: library.label, name, when: '', advice: `Add ${method} or .quiet()` },
    strikes: 'every-run',
    suggestions: rewrite(
      'capture',
      template && !inner ? [insertAt(template.node.range[1], method)] : undefined,
    ),
  };
}

/** An option that keeps a stream from being captured. */
interface Redirection {
  option: string;
  value: ES.Node;
  isAlways: boolean;
}

function redirectionOf(run: CommandRun, stream: string): Redirection | undefined {
  for (const [option, settings] of run.library.running.uncapturedBy ?? []) {
    if (option !== stream && (option === 'stdout' || option === 'stderr')) continue;
    const { values, isHidden, isAlwaysSet } = optionOf(run, option);
    const redirects = (value: ES.Node): boolean => {
      const isList = option === 'stdio' && value.type === 'ArrayExpression';
      const own = isList ? value.elements[stream === 'stdout' ? 1 : 2] : value;
      return settings.includes(primitiveOf(own ?? undefined));
    };
    const value = values.find(redirects);
    if (value && !isHidden)
      return { option, value, isAlways: isAlwaysSet && values.every(redirects) };
  }
  return undefined;
}

/** The code tests the output, has a fallback for it, or only hands it back. */
function allowsForMissing(read: ES.Node): boolean {
  const access = accessOn(read);
  if (access && !access.optional) return false;
  let end = withCasts(read);
  for (let next: ES.Node | undefined = access; next; next = accessOn(end) ?? callOf(end))
    end = withCasts(next);
  const { type } = end.parent ?? end;
  const isHandedOn =
    type === 'ReturnStatement' || type === 'ArrowFunctionExpression' || type === 'Property';
  return isTested(end) || type === 'LogicalExpression' || isHandedOn;
}

/** It is read only on some paths, which may be those on which it is captured. */
function isGuarded(run: CommandRun, use: CommandUse): boolean {
  const shared = new Set(conditionsAt(run.node).map(({ test }) => test));
  const isSafe = (node: ES.Node): boolean =>
    allowsForMissing(node) || conditionsAt(node).some(({ test }) => !shared.has(test));
  if (use.by.type === 'MemberExpression') return isSafe(use.by);
  return run.uses
    .filter(({ from }) => from === use)
    .every(({ node, kind }) => kind === 'dropped' || isSafe(node));
}

export const uncaptured: ResultCheck = (run, use) => {
  const { stage, name = '', by } = use;
  const { library, template, inner } = run;
  const isRead = stage === 'result' && (name === 'stdout' || name === 'stderr');
  if (isRead && library.running.capturesAfter) return notAskedFor(run, use);
  const isPiped = stage === 'pending' && name === 'pipe' && !library.running.resolvesOnFailure;
  const stream = isPiped ? 'stdout' : name;
  const found = (isRead || isPiped) && redirectionOf(run, stream);
  if (!found || (isPiped && found.option === 'buffer')) return undefined;
  if (isRead && !found.isAlways && isGuarded(run, use)) return undefined;

  const { option, value, isAlways } = found;
  const entry = `${option}: ${option.startsWith('std') ? stringLiteral(run.file.source, 'pipe') : 'true'}`;
  const isOwn = [run.node, ...methodCallsOn(run).flatMap(({ call }) => call ?? [])].some((each) =>
    contains(each, value),
  );
  const edits = template && !inner && !isOwn ? addOption(template, entry) : undefined;
  return {
    range: by.range,
    messageId: 'notCaptured',
    data: {
      library: library.label,
      name: stream,
      when: isAlways ? '' : ` when \`${option}\` is ${excerptOf(value)}`,
      advice: isOwn ? `Leave out the option \`${option}\`` : `Write $({ ${entry} })\`...\``,
    },
    strikes: 'every-run',
    // What command-stream 2.5 gives for a redirected stream was not run.
    evidence: () =>
      isRead && (option === 'capture' || !library.running.resolvesOnFailure)
        ? {
            summary: `With that option, ${stream} is`,
            shown: library.running.printsOutput ? "''" : 'undefined',
          }
        : undefined,
    cause: run,
    related: [{ at: value, label: `This sends ${stream} elsewhere` }],
    suggestions: [
      { messageId: 'capture', edits, risk: 'The output then no longer shows in the terminal.' },
    ],
  };
};

/** zx's `.json()`, or `JSON.parse()` of its `.text()` or of the whole result. */
export const mixedWithStderr: ResultCheck = (run, { stage, name, call, node, by, from }) => {
  const { template, library } = run;
  if (!template || !library.running.mixesStderr) return undefined;
  const isJson = name === 'json' && !!call && (stage === 'pending' || stage === 'result');
  const isParsed = by.type === 'CallExpression' && dottedNameOf(by.callee) === 'JSON.parse';
  const isMixed = stage === 'result' || (stage === 'text' && from?.stage !== 'output');
  const hasJson = !gapNamed(library.running, 'result', 'json');
  if (!(isJson && hasJson) && !(isParsed && isMixed)) return undefined;
  const commands = stagesOf(template.script);
  const program = linesOf(run)
    .filter(
      (_line, index) => !commands[index]?.redirects.some(({ descriptor }) => descriptor === 2),
    )
    .find((line) => WRITES_TO_STDERR.test(line))
    ?.split(' ')[0];
  if (!program) return undefined;

  const result = asReceiver(node);
  const awaited = call?.parent.type === 'AwaitExpression' ? call.parent : undefined;
  let edits: Edit[] | undefined;
  if (stage === 'result')
    edits = rebuildAround(
      call ?? node,
      node,
      call ? `JSON.parse(${result}.stdout)` : `${result}.stdout`,
    );
  else if (awaited) edits = rebuildAround(awaited, node, 'JSON.parse((await %).stdout)');
  return {
    range: by.type === 'MemberExpression' ? by.property.range : node.range,
    messageId: 'mixedWithStderr',
    data: { program },
    strikes: 'shown-value',
    evidence: () => ({
      summary: `When ${program} writes to stderr, this throws`,
      shown: 'SyntaxError',
    }),
    suggestions: [
      {
        messageId: 'parseStdout',
        edits: call?.typeArguments ? undefined : edits,
        risk: 'The program may write its JSON to stderr.',
      },
    ],
  };
};

/** `a.pipe(b.pipe(c))`, seen from `b`. */
export const pipedPast: ResultCheck = ({ library, file }, { stage, name, call, node }) => {
  if (!library.running.pipesPastChain || stage !== 'pending' || name !== 'pipe' || !call)
    return undefined;
  const outer = asMethodCall(call.parent);
  const isTarget = outer?.name === 'pipe' && outer.node.arguments.length === 1;
  if (!isTarget || !file.tags.isProcess(outer.receiver)) return undefined;
  const opening = offsetAfter(outer.node.callee) + 1;
  const edits: Edit[] = [
    { range: [opening, call.range[0]], text: '' },
    insertAt(node.range[1], ')'),
    { range: [call.range[1], outer.node.range[1]], text: '' },
  ];
  return {
    range: call.range,
    messageId: 'pipedPast',
    strikes: 'every-run',
    suggestions: rewrite('chainPipes', countCommentsIn(outer.node) === 0 ? edits : undefined),
  };
};
