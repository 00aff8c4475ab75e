// Names before a template that are no tag, such as zx's `$.nothrow`, or `execa` before 9.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, type Edit } from '../../edits/edit.js';
import { excerptOf } from '../../javascript/excerpts.js';
import { taggedTemplatesIn } from '../../javascript/find-nodes.js';
import { isFunction, keyOf, unwrap } from '../../javascript/nodes.js';
import { DEFINITIONS } from '../../libraries/definitions.js';
import { unlessPastLimit } from '../../limits.js';
import { assignedTo } from '../../tags/switches.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Report } from '../framework/report.js';

export const FALSE_TAG_MESSAGES = {
  falseTag: '`{{name}}` is no tag in {{library}}, so the command never runs. {{advice}}.',
  useTag: '{{advice}}.',
};

type FalseTagReport = Report<keyof typeof FALSE_TAG_MESSAGES>;

/** The code gives the tag a member of its own. */
const isAdded = ({ tags }: FileAnalysis, name: string): boolean =>
  tags.switches.mentions([name], '\\$\\.').some((mention) => {
    const value = assignedTo(mention);
    const mayBeTag = value && (isFunction(value) || value.type === 'CallExpression');
    return mayBeTag && tags.switches.tagBefore(mention) !== undefined;
  });

function rewritten(
  node: ES.TaggedTemplateExpression,
  instead: string | undefined,
): Edit[] | undefined {
  const { tag } = node;
  if (instead === undefined || tag.type !== 'MemberExpression' || tag.object.type !== 'Identifier')
    return undefined;
  const [before = '', after = ''] = instead.split('%');
  return [
    { range: [tag.object.range[1], tag.range[1]], text: before },
    insertAt(node.range[1], after),
  ];
}

function reportOn(
  file: FileAnalysis,
  node: ES.TaggedTemplateExpression,
): FalseTagReport | undefined {
  const tag = unwrap(node.tag);
  const member = tag.type === 'MemberExpression' ? tag : undefined;
  const own = file.tags.tagOf(tag);
  const origin = own ?? (member && file.tags.tagOf(member.object));
  if (!origin || origin.assumedFrom !== undefined || origin.hasAlternative) return undefined;
  const name = (own ? own.name : member && keyOf(member)) ?? '';
  const { library } = file.tags.useOf(origin, node);
  // Bun's `$.nothrow` is no tag, but what it returns is one.
  if (own && DEFINITIONS[library.name].tagMembers?.[name] === 'tag-factory') return undefined;
  const {
    lackedBy,
    advice = '',
    instead,
  } = library.falseTags.find(({ names }) => names.split(' ').includes(name)) ?? {};
  if (!lackedBy || isAdded(file, name)) return undefined;
  return {
    range: tag.range,
    messageId: 'falseTag',
    data: { name: excerptOf(tag), library: lackedBy.subject, advice },
    strikes: lackedBy.isInUse ? 'every-run' : 'other-version',
    suggestions: [
      {
        messageId: 'useTag',
        edits: rewritten(node, instead),
        risk: 'The command then runs, which it has never done.',
      },
    ],
  };
}

export const falseTagsIn = (file: FileAnalysis): FalseTagReport[] =>
  taggedTemplatesIn(file.source).flatMap(
    (node) => unlessPastLimit(() => reportOn(file, node)) ?? [],
  );
