// Which of a file's templates the rules looked at, and why not the others.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { functionOf, stepsOf } from '../flow/source.js';
import type { Flow, Source, Step } from '../flow/types.js';
import { excerptOf } from '../javascript/excerpts.js';
import { callsAndTemplatesIn, taggedTemplatesIn } from '../javascript/find-nodes.js';
import { lastNameOf, unwrap } from '../javascript/nodes.js';
import type { Position } from '../javascript/positions.js';
import { positionIn } from '../javascript/source-file.js';
import type { LibraryName } from '../libraries/types.js';
import { catchLimit, LimitExceeded, LIMITS, unlessPastLimit } from '../limits.js';
import { templateOf } from '../templates/analyze-template.js';
import type { Template } from '../templates/template.js';
import type { FileAnalysis } from '../values/file-analysis.js';
import type { UncheckedTemplate } from './api-types.js';

export interface CheckedTemplate extends Position {
  library: LibraryName;
  /** Absent when the version is unknown. */
  range: string | undefined;
  /** The library and its version, for people. */
  label: string;
  /** Nothing names the library. */
  isGuess: boolean;
}

export interface Coverage {
  checked: CheckedTemplate[];
  unchecked: UncheckedTemplate[];
}

/** Why the rules passed a tagged template by. It has no `kind` if nothing suggests a command. */
export interface Skip {
  kind?: UncheckedTemplate['kind'];
  reason: string;
}

/** The tag and what it is made from, such as the `$` of `$({ cwd }).sync`. */
function partsOf(tag: ES.Node): ES.Node[] {
  const node = unwrap(tag);
  if (node.type === 'CallExpression') return partsOf(node.callee);
  return node.type === 'MemberExpression' ? [node, ...partsOf(node.object)] : [node];
}

const sourcesOfParts = (flow: Flow, tag: ES.Node): Source[] =>
  partsOf(tag).flatMap((part) => unlessPastLimit(() => flow.sourcesOf(part)) ?? []);

function namesDollar(step: Step): boolean {
  if (step.kind === 'read') return step.node.name === '$';
  return (step.kind === 'member' || step.kind === 'found') && step.key === '$';
}

/** The tag is a `$`, or is made from one, as by `const quiet = $({ quiet: true })`. */
function isDollar(flow: Flow, tag: ES.Node, depth = 0): boolean {
  const isMadeFromDollar = ({ start: { node } }: Source): boolean =>
    node.type === 'CallExpression' &&
    depth < LIMITS.callDepth &&
    isDollar(flow, node.callee, depth + 1);
  return (
    partsOf(tag).some((part) => lastNameOf(part) === '$') ||
    sourcesOfParts(flow, tag).some(
      (source) => stepsOf(source).some(namesDollar) || isMadeFromDollar(source),
    )
  );
}

/** A function of the code's own that calls a library. One that only passes its arguments on is known as that tag. */
function startsCommand({ tags }: FileAnalysis, source: Source): boolean {
  const owner = functionOf(source);
  return (owner ? callsAndTemplatesIn(owner) : []).some((node) =>
    unlessPastLimit(() => tags.exportOf(node.type === 'CallExpression' ? node.callee : node.tag)),
  );
}

function whyNoLibrary(file: FileAnalysis, tag: ES.Node): Skip {
  const name = `\`${excerptOf(tag)}\``;
  if (file.tags.exportOf(tag)?.role === 'text-tag')
    return { reason: `${name} only makes a string` };
  const sources = sourcesOfParts(file.flow, tag);
  for (const { start } of sources) {
    if (start.kind !== 'unread') continue;
    const reason = `${name} comes from '${start.specifier}', which could not be read`;
    return { kind: 'unread-import', reason };
  }
  if (sources.some((source) => startsCommand(file, source)))
    return { kind: 'own-tag', reason: `${name} is a function that builds the command itself` };
  const advice = 'the tags and modules settings add more';
  return isDollar(file.flow, tag)
    ? { kind: 'unknown-tag', reason: `${name} is not the $ of one known library; ${advice}` }
    : { reason: `${name} does not come from a shell library; ${advice}` };
}

function whyNotChecked(file: FileAnalysis, node: ES.TaggedTemplateExpression): Skip {
  const origin = file.tags.tagOf(node.tag);
  if (!origin) return whyNoLibrary(file, node.tag);
  return file.tags.useOf(origin, node).shell.shell === 'replaced'
    ? { kind: 'replaced-shell', reason: 'the code replaces the shell or the quoting' }
    : { reason: 'it holds markup, and its tag cannot be traced to a shell library' };
}

export function templateOrSkip(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
): Template | Skip {
  const result = catchLimit(() => templateOf(file, node) ?? whyNotChecked(file, node));
  return result instanceof LimitExceeded ? { kind: 'limit', reason: result.message } : result;
}

export function coverageOf(file: FileAnalysis): Coverage {
  const coverage: Coverage = { checked: [], unchecked: [] };
  for (const node of taggedTemplatesIn(file.source)) {
    const position = positionIn(file.source, node.range[0]);
    const found = templateOrSkip(file, node);
    if ('library' in found) {
      const { library, version, origin } = found;
      coverage.checked.push({
        ...position,
        library: library.name,
        range: version.range,
        label: library.label,
        isGuess: origin.isGuess ?? false,
      });
    } else if (found.kind) {
      coverage.unchecked.push({ ...position, kind: found.kind, reason: found.reason });
    }
  }
  return coverage;
}
