import { escapesPending, optionOf, type CommandRun } from '../../commands/command-runs.js';
import { lastNameOf } from '../../javascript/nodes.js';
import type { Need, Streams } from '../../libraries/streams.js';
import type { Trait } from '../../libraries/versions.js';
import { cachedFor } from '../../memo.js';
import { commandOf } from '../../programs/forms.js';
import { programName } from '../../programs/lookup.js';
import { EDITOR, needsOf, type NeedyForm } from '../../programs/needs.js';
import { SOME_WORDS } from '../../programs/read-arguments.js';
import type { Command, Script } from '../../shell/types.js';
import { GLOBAL_SCOPE } from '../../tags/untraced-tags.js';
import { SOME_OPTIONS } from '../../templates/arguments.js';
import {
  isRunDirectly,
  mayBeBuiltIn,
  programCallsOf,
  type CallInTemplate,
} from '../../templates/program-calls.js';
import { dispatchesOf } from '../../templates/runners.js';
import type { Argument, Template } from '../../templates/template.js';
import { mayBeList } from '../../templates/value-doubts.js';
import { exactText } from '../../values/constructors.js';

/** A program that does not get what it needs. */
export interface UnmetNeed {
  within: CallInTemplate;
  form: NeedyForm;
  /** What to call the program in a message. */
  command: string;
  /** Who withholds it. */
  trait: Pick<Trait, 'subject' | 'isInUse'>;
  streams: Streams;
}

/** The variables and the setting that choose the editor which a program opens. */
const EDITOR_CHOICES = ['EDITOR', 'VISUAL', 'GIT_EDITOR', 'GIT_SEQUENCE_EDITOR', 'KUBE_EDITOR'];

/** The editor that the environment names, or one of several programs, as in ${editor ?? 'vi'}. */
function editorIn({ call, arguments: [name] }: CallInTemplate): string | undefined {
  const variable = name.isOneHole && name.holes[0] ? lastNameOf(name.holes[0].node) : name.text;
  if (/^\$?(?:EDITOR|VISUAL)$/.test(variable ?? '')) return variable;
  const programs = name.isOneHole ? (name.holes[0]?.value.spellings.map(exactText) ?? []) : [];
  return programs.find(
    (text) => text && needsOf({ ...call, program: programName(text) }).includes(EDITOR),
  );
}

/** Arguments that are not spelled out may be just those that the form lacks. */
function mayHoldMore(
  template: Template,
  { text, holes, word, kind }: Argument,
  form: NeedyForm,
): boolean {
  const countsOperands = form.maxOperands !== undefined;
  if (text === SOME_WORDS) return countsOperands || !form.addOption;
  const isSplit = word.segments.some((each) => each.kind === 'expansion' && !each.run);
  return (
    text === SOME_OPTIONS ||
    isSplit ||
    holes.some((hole) => hole.value.mayBeRaw && !hole.value.isConstant) ||
    (kind !== 'value' && countsOperands && holes.some((hole) => mayBeList(template, hole)))
  );
}

/** The pipelines at the top level that run in the foreground, by their first command. */
const pipelinesByStart = cachedFor(({ statements }: Script) => {
  const all = statements.flatMap(({ pipelines, isBackground }) => (isBackground ? [] : pipelines));
  return new Map(all.map((pipeline) => [pipeline.stages[0], pipeline]));
});

/** The command has the streams of the template: it is at the top level, and nothing is piped or redirected into it. */
function hasOwnStreams(template: Template, command: Command, need: Need): boolean {
  const pipeline = pipelinesByStart(template.script).get(command);
  const isRedirected = command.redirects.some(
    ({ operator }) => need === 'screen' || operator.startsWith('<'),
  );
  const hasDocument = template.script.constructs.some(
    ({ construct, start }) =>
      (construct === 'here-documents' || construct === 'here-strings') &&
      command.start <= start &&
      start <= command.end,
  );
  // command-stream feeds the first stage of a pipeline that it runs itself.
  const isFedByLibrary =
    !!pipeline &&
    pipeline.stages.length > 1 &&
    dispatchesOf(template).some(({ runner }) => runner === 'pipeline' || runner === 'list');
  return !!pipeline && !isRedirected && !hasDocument && !isFedByLibrary;
}

/** Another command or a stream may be piped into it. */
function mayBeFed(run: CommandRun, need: Need): boolean {
  if (need === 'screen' || need === 'keyboard') return false;
  const isHandedOn = run.uses.some(({ stage, kind }) => stage === 'pending' && kind === 'argument');
  // A command that is made to read stdin is given some by whoever gets it.
  return run.origin.name === 'pipe' || isHandedOn || (need === 'input' && escapesPending(run));
}

/** The code may connect the command to something else than the library would. */
function isRewired(run: CommandRun, { changedBy }: Streams): boolean {
  const { file, origin, uses } = run;
  const mayBeSet = (name: string): boolean => {
    const { values, isHidden } = optionOf(run, name);
    return isHidden || values.length > 0;
  };
  return (
    (!!origin.isIndirect && origin.assumedFrom !== GLOBAL_SCOPE) ||
    changedBy.some(mayBeSet) ||
    uses.some(({ stage, name = '' }) => stage === 'pending' && changedBy.includes(name)) ||
    file.tags.switches.touches(origin, changedBy)
  );
}

function traitFor(run: CommandRun, streams: Streams, need: Need): UnmetNeed['trait'] | undefined {
  const isCaptured = run.uses.some(
    ({ stage, name = '' }) => stage === 'pending' && streams.capturedBy?.includes(name),
  );
  const byCapture = isCaptured && need === 'screen';
  return byCapture ? { subject: run.library.label, isInUse: true } : streams.lacks[need];
}

function unmetNeedOf(
  run: CommandRun,
  template: Template,
  within: CallInTemplate,
): UnmetNeed | undefined {
  const { call, command } = within;
  const editor = editorIn(within);
  const [form] = editor ? [EDITOR] : needsOf(call);
  if (!form || !isRunDirectly(call) || !hasOwnStreams(template, command, form.need))
    return undefined;
  const streams = run.library.streams(run.origin.name);
  const trait = traitFor(run, streams, form.need);
  // `vim +q` runs the commands that it is given.
  const isScripted = form === EDITOR && call.words.some((word) => /^\+\D/.test(word));
  const isOtherEditor =
    form.opensEditor &&
    (/editor/i.test(template.script.text) || run.file.tags.switches.names(EDITOR_CHOICES));
  const isUnsure =
    isScripted ||
    isOtherEditor ||
    mayBeBuiltIn(template, within) ||
    within.arguments.slice(1).some((each) => mayHoldMore(template, each, form));
  if (!trait || isUnsure || mayBeFed(run, form.need) || isRewired(run, streams)) return undefined;
  return { within, form, command: editor ?? commandOf(call, form), trait, streams };
}

export const unmetNeedsOf = (run: CommandRun, template: Template): UnmetNeed[] =>
  programCallsOf(template).flatMap((within) => unmetNeedOf(run, template, within) ?? []);
