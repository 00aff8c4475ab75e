import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { CommandRun } from '../../commands/command-runs.js';
import type { CommandUse } from '../../commands/command-uses.js';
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
  if (gap.isNeedless || (gap.on === 'result' && !callOf(node) && isOnlyDumped(node)))
    return 'never';
  return gap.on === 'error' ? 'on-failure' : 'every-run';
}

const RISK = 'The code has never worked as it is written, so what it does will change.';

function nameIn(node: ES.Node): ES.Node {
  if (node.type === 'MemberExpression') return node.property;
  return node.type === 'Property' ? node.key : node;
}

function reportOn(use: GapUse, library: Library, edits?: Edit[]): ApiReport {
  const { gap, name, node } = use;

  return {
    range: nameIn(node).range,
    messageId: gap.on,
    data: { name, library: gap.subject ?? library.label, advice: gap.advice },
    strikes: strikesOf(use),
    evidence: () => evidenceOf(use),
    suggestions: [
      {
        messageId: edits?.every(({ text }) => text === '') ? 'leaveOut' : 'useOwnSpelling',
        edits,
        risk: gap.isNeedless ? 'Another library, if the code can get one, may need it.' : RISK,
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

/** A way of calling that belongs to another library. */
type WrongForm = Omit<ApiReport, 'strikes'>;

function pipeIntoString(run: CommandRun, { name, call }: CommandUse): WrongForm | undefined {
  const { library, template, inner } = run;
  const target = name === 'pipe' ? call?.arguments[0] : undefined;
  if (!target || !library.running.pipesOnlyToCommands || literalText(target) === undefined)
    return undefined;
  const tag = template && !inner ? sourceTextOf(template.node.tag) : undefined;
  const edits = tag === undefined ? undefined : asTemplate(target, target.range, tag);
  return {
    range: target.range,
    messageId: 'pipeTarget',
    suggestions: [{ messageId: 'useTemplate', edits, risk: RISK }],
  };
}

function iteration(
  { library: { running } }: CommandRun,
  { node }: CommandUse,
): WrongForm | undefined {
  if (node.parent?.type !== 'ForOfStatement' || !running.isNotIterable?.isInUse) return undefined;
  const advice = `Loop over its ${running.lazyUntil ? '.stream()' : '.stdout'}.`;
  return { range: node.range, messageId: 'iteration', data: { advice } };
}

function lineAsProgram({ node, inner, origin }: CommandRun): WrongForm | undefined {
  if (node.type !== 'CallExpression' || inner || origin.role !== 'run-program') return undefined;
  const [program] = node.arguments;
  const name = literalText(program) ?? '';
  if (!program || !/^[\w.-]+ \S/.test(name)) return undefined;
  return { range: program.range, messageId: 'oneProgram', data: { name } };
}

function optionsOnTag({ node, library }: CommandRun): WrongForm | undefined {
  const advice = library.running.insteadOfOptions;
  if (!advice || node.type !== 'TaggedTemplateExpression') return undefined;
  const { tag } = node;
  if (tag.type !== 'CallExpression' || lastNameOf(tag.callee) !== '$') return undefined;
  return { range: tag.range, messageId: 'noOptions', data: { advice } };
}

function wrongFormsOf(run: CommandRun): ApiReport[] {
  const isOnCommand = ({ stage, node, inside }: CommandUse): boolean =>
    stage === 'pending' && inside.length === 0 && fileOf(node) === run.file.source;
  const forms: (WrongForm | undefined)[] = [
    ...run.uses.filter(isOnCommand).map((use) => pipeIntoString(run, use) ?? iteration(run, use)),
    lineAsProgram(run),
    optionsOnTag(run),
    ignoresFolder(run) ? { range: run.node.range, messageId: 'chainFolder' } : undefined,
  ];
  return forms
    .filter((form) => form !== undefined)
    .map((form) => ({
      ...form,
      strikes: 'every-run',
      data: { library: run.library.label, ...form.data },
    }));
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
      wrongFormsOf(run).forEach(report);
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
