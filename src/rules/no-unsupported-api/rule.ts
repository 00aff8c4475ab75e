import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import { isOnlyDumped } from '../../commands/reactions.js';
import type { Edit } from '../../edits/edit.js';
import { callOf, lastNameOf, literalText, type Range } from '../../javascript/nodes.js';
import { fileOf, sourceTextOf } from '../../javascript/source-file.js';
import type { Library } from '../../libraries/library.js';
import { escapeTemplateText } from '../../templates/template-text.js';
import { defineRule } from '../framework/define-rule.js';
import type { Evidence, Strikes } from '../framework/evidence-types.js';
import { helperPlacesOf, placed } from '../framework/place-report.js';
import type { Report } from '../framework/report.js';
import { FALSE_TAG_MESSAGES, falseTagsIn } from './false-tags.js';
import {
  ignoredOptionsOf,
  ignoredSettingsIn,
  ignoresFolder,
  missingErrorMembersOf,
  missingExportsIn,
  missingMembersOf,
  type GapUse,
} from './find.js';
import { closeGap } from './fix.js';

const messages = {
  pending: '$`...`.{{name}} does not exist in {{library}}. {{advice}}',
  result: 'result.{{name}} does not exist in {{library}}. {{advice}}',
  error: 'error.{{name}} does not hold the exit status in {{library}}. {{advice}}',
  option: '{{library}} ignores the option `{{name}}`. {{advice}}',
  rejected: '{{library}} throws when it gets this `{{name}}` option. {{advice}}',
  late: '.{{name}}() has no effect in {{library}}, as the command has already started. {{advice}}',
  setting: '{{library}} ignores what is assigned to $.{{name}}. {{advice}}',
  export: '{{library}} does not export `{{name}}`. {{advice}}',
  pipeTarget:
    '{{library}} does not pipe into a command that is given as a string. Write .pipe($`...`).',
  noOptions: 'The tag of {{library}} takes no options, and this throws. {{advice}}',
  notRun: '{{library}} runs nothing when its tag is called with a string. Write $`...`.',
  oneProgram:
    'exec() looks for a program named "{{name}}". Pass the arguments as an array, or use sh().',
  chainFolder:
    'In {{library}}, the programs of a chain ignore `cwd`, and run in the folder of the process. Give each command a template of its own.',
  iteration: 'A command cannot be iterated in {{library}}. {{advice}}',
  useOwnSpelling: '{{advice}}',
  leaveOut: 'Leave it out.',
  useTemplate: 'Make it a template.',
  ...FALSE_TAG_MESSAGES,
};

type ApiReport = Report<keyof typeof messages>;

/** What the code gets in the place of what it asks for. */
function evidenceOf({ gap, name, node }: GapUse): Evidence | undefined {
  if (gap.holdsErrorName || (gap.on !== 'pending' && gap.on !== 'result')) return undefined;
  return callOf(node)
    ? { summary: `Calling .${name}() throws`, shown: 'TypeError' }
    : { summary: `Reading .${name} gives`, shown: 'undefined' };
}

function strikesOf({ gap, node }: GapUse): Strikes {
  if (gap.isIdle || (gap.on === 'result' && !callOf(node) && isOnlyDumped(node))) return 'never';
  return gap.on === 'error' ? 'on-failure' : 'every-run';
}

const RISK = 'The code has never worked as it is written, so what it does will change.';

function reportOn(use: GapUse, library: Library, edits?: Edit[]): ApiReport {
  const { gap, name, node } = use;
  const key =
    node.type === 'MemberExpression' ? node.property : node.type === 'Property' ? node.key : node;
  return {
    range: key.range,
    messageId: gap.on,
    data: { name, library: gap.subject ?? library.label, advice: gap.advice },
    strikes: strikesOf(use),
    evidence: () => evidenceOf(use),
    suggestions: [
      {
        messageId: edits?.every(({ text }) => text === '') ? 'leaveOut' : 'useOwnSpelling',
        edits,
        risk: gap.isIdle ? 'Another library, if the code can get one, may need it.' : RISK,
      },
    ],
  };
}

/** Makes `tag` and a template of a plain string. */
function asTemplate(text: ES.Node, replaced: Range, tag: string): Edit[] | undefined {
  const command = literalText(text);
  return command === undefined
    ? undefined
    : [{ range: replaced, text: `${tag}\`${escapeTemplateText(command)}\`` }];
}

/** Ways of calling that belong to another library. */
function wrongFormsOf(run: CommandRun): Omit<ApiReport, 'strikes'>[] {
  const { node, library, template, uses, inner } = run;
  const { running, label } = library;
  const data = { library: label };
  const own = uses.filter((use) => fileOf(use.node) === run.file.source && use.inside.length === 0);
  const found = own.flatMap(({ stage, name, call, node: used }): Omit<ApiReport, 'strikes'>[] => {
    const [target] = (stage === 'pending' && name === 'pipe' && call?.arguments) || [];
    if (target && running.pipesOnlyToCommands && literalText(target) !== undefined) {
      const edits =
        template && !inner
          ? asTemplate(target, target.range, sourceTextOf(template.node.tag))
          : undefined;
      return [
        {
          range: target.range,
          messageId: 'pipeTarget',
          data,
          suggestions: [{ messageId: 'useTemplate', edits, risk: RISK }],
        },
      ];
    }
    const isIterated =
      stage === 'pending' &&
      used.parent?.type === 'ForOfStatement' &&
      running.isNotIterable?.isInUse;
    const advice = `Loop over its ${running.lazyUntil ? '.stream()' : '.stdout'}.`;
    return isIterated
      ? [{ range: used.range, messageId: 'iteration', data: { ...data, advice } }]
      : [];
  });
  const [program] =
    node.type === 'CallExpression' && !inner && run.origin.role === 'run-program'
      ? node.arguments
      : [];
  const name = literalText(program) ?? '';
  if (program && /^[\w.-]+ \S/.test(name))
    found.push({ range: program.range, messageId: 'oneProgram', data: { name } });
  const tag = node.type === 'TaggedTemplateExpression' && node.tag;
  const advice = running.insteadOfOptions;
  if (tag && advice && tag.type === 'CallExpression' && lastNameOf(tag.callee) === '$') {
    found.push({ range: tag.range, messageId: 'noOptions', data: { ...data, advice } });
  }
  if (ignoresFolder(run)) found.push({ range: node.range, messageId: 'chainFolder', data });
  return found;
}

export default defineRule({
  name: 'no-unsupported-api',
  description: 'Disallow a member, option or setting that this library or version lacks',
  level: 'warn',
  hasSuggestions: true,
  messages,
  appliesTo: () => true,

  create: ({ file, report }) => ({
    run(run) {
      for (const each of [
        ...missingMembersOf(run),
        ...missingErrorMembersOf(run),
        ...ignoredOptionsOf(run),
      ]) {
        const found = reportOn(each, run.library, closeGap(run, each));
        const sure = each.use
          ? placed(run, each.use, { ...found, related: helperPlacesOf(run) })
          : found;
        if (sure) report(sure);
      }
      for (const each of wrongFormsOf(run)) report({ ...each, strikes: 'every-run' });
    },
    call({ node, origin, library }) {
      const [text] = node.arguments;
      if (
        origin.role !== 'tag' ||
        origin.isIndirect ||
        !library.running.ignoresStringCall ||
        !text ||
        node.arguments.length > 1
      )
        return;
      if (text.type !== 'TemplateLiteral' && literalText(text) === undefined) return;
      const edits = asTemplate(text, [node.callee.range[1], node.range[1]], '');
      report({
        range: node.range,
        messageId: 'notRun',
        strikes: 'every-run',
        data: { library: library.label },
        suggestions: [{ messageId: 'useTemplate', edits, risk: RISK }],
      });
    },
    end() {
      falseTagsIn(file).forEach(report);
      for (const use of [...missingExportsIn(file), ...ignoredSettingsIn(file)])
        report(reportOn(use, use.library));
    },
  }),
});
