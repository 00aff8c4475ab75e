import type { TSESTree as ES } from '@typescript-eslint/utils';
import { linesOf } from '../../commands/command-lines.js';
import type { CommandRun } from '../../commands/command-runs.js';
import { firstCommandIn } from '../../commands/helper-commands.js';
import { laterStep } from '../../commands/next-steps.js';
import { insertAt, surround } from '../../edits/edit.js';
import { excerptOf } from '../../javascript/excerpts.js';
import { functionAround } from '../../javascript/functions.js';
import { ancestorsInFunction, isLoop } from '../../javascript/nodes.js';
import { fileOf } from '../../javascript/source-file.js';
import type { Running } from '../../libraries/running.js';
import { rowFor } from '../../lists.js';
import type { Span } from '../../shell/types.js';
import { excerptIn, type Template } from '../../templates/template.js';
import { defineRule } from '../framework/define-rule.js';
import { headOf, stepEvidence } from '../framework/place-report.js';
import type { Report } from '../framework/report.js';
import {
  argumentExpansionIn,
  cdThatMovesProcess,
  lostStateOf,
  namesOwnFolder,
  strandedAssignmentIn,
  undoesLostCd,
} from './find.js';
import { doInJavaScript } from './fix.js';
import { bareEnvironmentOf, sharedFolderOf } from './process-state.js';

const messages = {
  folder:
    '`{{text}}` lasts only for this template. Write {{changeFolder}}, or put the later commands here after &&.',
  variable: '`{{text}}` lasts only for this template. Write process.env.{{name}} = ... instead.',
  setting:
    '`{{text}}` lasts only for this template. Add the commands that need it, as in {{joined}}.',
  nvm: "`{{text}}` cannot switch Node for later templates. Load nvm along with them, as in bash -c ${'. ~/.nvm/nvm.sh && nvm use && npm ci'}.",
  conda:
    '`{{text}}` cannot switch the environment for later templates. Start each with `conda run -n NAME`.',
  exit: '`{{text}}` ends only the shell of this template, and the script goes on. Call process.exit().',
  movesProcess:
    'In {{subject}} this cd also moves every later command. Put the template in ( ), or use the cwd option.',
  noShell:
    '{{library}} runs no shell, so `{{text}}` fails. Do it in JavaScript, or with the options cwd and env.',
  noArguments:
    "`{{text}}` is not your script's argument here. Write ${process.argv[2]}, or single quotes if it is for another program.",
  stranded:
    '{{name}} is set only for the program right after it. Move it to just before the program that needs it.',
  replacesEnv:
    'In {{library}} this replaces the whole environment, PATH and HOME included. Write { ...process.env, {{name}}: ... }.',
  sharedFolder:
    'Several runs of this function share one folder, so `{{text}}` also moves the others. Give each command its folder: {{ownFolder}}.',
  useJavaScript: 'Do it in JavaScript.',
  useSubshell: 'Run it in a subshell.',
  keepEnv: 'Keep the environment of the process.',
};

type StateReport = Report<keyof typeof messages>;
type Check = (run: CommandRun, template: Template) => StateReport | undefined;

function at(template: Template, span: Span): Pick<StateReport, 'range' | 'about' | 'data'> {
  const data = { text: excerptIn(template, span), library: template.library.label };
  return { range: template.text.rangeOf(span), about: [template], data };
}

const nextCommandAfter = ({ file, node }: CommandRun): ES.Node | undefined =>
  laterStep(file, node, (step) => !!firstCommandIn(file, step));

const lostState: Check = (run, template) => {
  const lost = lostStateOf(run, template);
  if (!lost) return undefined;
  const { library, file, node } = run;
  const { kind, command } = lost;
  const place = at(template, command);
  const hasShell = library.syntax !== 'words';
  const nextStep = laterStep(file, node, () => true);
  const endsScript = !nextStep && !functionAround(node) && !ancestorsInFunction(node).some(isLoop);
  const isNeedless =
    hasShell && ((kind === 'exit' && endsScript) || undoesLostCd(run, template, lost));
  const next = kind === 'exit' ? nextStep : nextCommandAfter(run);
  const outcome = kind === 'exit' ? 'still runs' : 'runs as if it had not';
  // A library's own shell has no `source`, or forgets its effect at the `&&`.
  const joined = library.ownShells().length > 0 ? "bash -c ${'% && ...'}" : '$`% && ...`';
  const text = excerptIn(template, command);
  // The other kinds may fail instead, as `source` does in Bun.
  const succeeds = hasShell && (kind === 'folder' || kind === 'variable' || kind === 'exit');
  return {
    ...place,
    messageId: hasShell || kind === 'nvm' || kind === 'conda' ? kind : 'noShell',
    data: {
      ...place.data,
      name: command.assignments[0]?.name ?? 'NAME',
      changeFolder: library.running.changeFolder.replace('%', 'folder'),
      joined: joined.replace('%', () => text),
    },
    strikes: isNeedless ? 'never' : 'every-run',
    evidence: () =>
      next && succeeds ? stepEvidence(file, `After ${text} has run`, next, outcome) : undefined,
    suggestions: [
      {
        messageId: 'useJavaScript',
        edits: doInJavaScript(run, template, lost),
        // A `cd` may have a counterpart that has no rewrite, such as `cd -`.
        risk: kind === 'folder' ? undefined : 'It then takes effect, which it never did before.',
      },
    ],
  };
};

const movedProcess: Check = (run, template) => {
  const cd = !lostStateOf(run, template) && cdThatMovesProcess(run, template);
  if (!cd) return undefined;
  const { file, library } = run;
  const step = nextCommandAfter(run);
  const next = step && firstCommandIn(file, step);
  const isAffected = !!next && !namesOwnFolder(next);
  const end = template.script.statements.at(-1)?.end ?? cd.end;
  return {
    ...at(template, cd),
    messageId: 'movesProcess',
    data: { subject: library.running.cdMovesProcess?.subject ?? '' },
    strikes: isAffected ? 'every-run' : 'some-value',
    evidence: () =>
      isAffected
        ? stepEvidence(file, `After ${excerptIn(template, cd)}`, step, 'runs in that folder too')
        : undefined,
    suggestions: [
      {
        messageId: 'useSubshell',
        edits: surround(template.text.rangeOf({ start: cd.start, end }), '(', ')'),
        risk: 'Later commands may count on being in that folder.',
      },
    ],
  };
};

const shellArgument: Check = (_run, template) => {
  const span = argumentExpansionIn(template);
  return span && { ...at(template, span), messageId: 'noArguments', strikes: 'every-run' };
};

const strandedVariable: Check = (_run, template) => {
  const stranded = strandedAssignmentIn(template);
  if (!stranded) return undefined;
  const { command, name } = stranded;
  return { ...at(template, command), messageId: 'stranded', data: { name }, strikes: 'every-run' };
};

const replacedEnvironment: Check = (run) => {
  const bare = bareEnvironmentOf(run);
  if (!bare) return undefined;
  const { node, names } = bare;
  const isHere = fileOf(node) === run.file.source;
  const [first] = node.properties;
  const gap = first && run.file.source.text.slice(node.range[0] + 1, first.range[0]);
  const spread = `...process.env,${gap?.trim() === '' && gap ? gap : ' '}`;
  // A program that is named by its path may be meant to see nothing else.
  const needsPath = linesOf(run).some((line) => /^\w[^/ ]*(?: |$)/.test(line));
  return {
    range: isHere ? node.range : run.node.range,
    messageId: 'replacesEnv',
    data: { library: run.library.label, name: names[0] ?? '' },
    strikes: needsPath ? 'every-run' : 'some-value',
    evidence: () => ({ summary: 'The command is given no variables but', shown: names.join(', ') }),
    related: isHere ? [] : [{ at: node, label: 'The environment' }],
    cause: node,
    suggestions: [
      {
        messageId: 'keepEnv',
        edits: isHere && first ? [insertAt(first.range[0], spread)] : undefined,
        risk: 'The command then sees every variable of the process, secrets included.',
      },
    ],
  };
};

function wayToNameFolder({ methods, insteadOfOptions }: Running): string {
  if (rowFor(methods, 'cwd')) return '$`...`.cwd(folder)';
  return insteadOfOptions ? '$`cd ${folder} && ...`' : '$({ cwd: folder })`...`';
}

const sharedFolder: Check = (run) => {
  const shared = sharedFolderOf(run);
  if (!shared) return undefined;
  const { change, startedBy } = shared;
  const { file, library, node } = run;
  const starter = fileOf(startedBy) === file.source ? headOf(startedBy) : startedBy;
  return {
    range: change.range,
    messageId: 'sharedFolder',
    data: { text: excerptOf(change), ownFolder: wayToNameFolder(library.running) },
    strikes: 'every-run',
    evidence: () => stepEvidence(file, 'In every run', node, 'gets the folder that was set last'),
    related: [{ at: starter, label: 'The runs start together here' }],
  };
};

const CHECKS = [
  lostState,
  movedProcess,
  shellArgument,
  strandedVariable,
  replacedEnvironment,
  sharedFolder,
];

export default defineRule({
  name: 'no-lost-shell-state',
  description: 'Disallow a folder or variable that does not get to the command that needs it',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,
  yieldsTo: ['no-misread-command', 'valid-shell-syntax'],

  create: ({ report }) => ({
    run(run) {
      const { template, inner } = run;
      if (!template || inner || template.script.faults.length > 0) return;
      for (const check of CHECKS) {
        const found = check(run, template);
        if (found) report(found);
      }
    },
  }),
});
