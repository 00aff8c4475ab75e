import type { TSESTree as ES } from '@typescript-eslint/utils';
import { replaceNode, type Edit } from '../edits/edit.js';
import { inlineTemplate } from '../edits/inline-template.js';
import { definitionOf, stepsOf } from '../flow/source.js';
import { nodesMatching } from '../javascript/find-nodes.js';
import { asMethodCall, lastNameOf, literalText, type FunctionNode } from '../javascript/nodes.js';
import { encloses, fileOf } from '../javascript/source-file.js';
import type { Program } from '../programs/types.js';
import { isBuiltIn } from '../templates/runners.js';
import { escapeTemplateText } from '../templates/template-text.js';
import type { Hole, Template } from '../templates/template.js';
import { arraysIn, spellingsOf, textsIn, withArraysOpened } from '../values/constructors.js';
import { describeText, outline } from '../values/outline.js';
import type { TextShape } from '../values/shapes.js';
import { defineRule } from './framework/define-rule.js';
import { arrivingValue } from './framework/value-evidence.js';
import { madeAt } from './framework/value-places.js';

type Sign = 'glob' | 'home' | 'variable';

/** How far the place of a hole is known to take a path. */
function pathKindAt({ library }: Template, { argument, word }: Hole): Program['takesPaths'] {
  if (word?.role === 'redirect')
    return library.redirectsToValues && word.segments.length === 1 ? undefined : 'home';
  if (!argument || argument.script) return undefined;
  const isFolderOption = argument.option === '-C' && /^(?:git|make|tar)$/.test(argument.program);
  return argument.isPath ?? (argument.kind === 'program' || isFolderOption ? 'home' : undefined);
}

function signIn(hole: Hole, text: string, kind: Program['takesPaths']): Sign | undefined {
  // With a space, it is more likely several arguments or a command line.
  if (/\s/.test(text) || text.startsWith('-')) return undefined;
  if (/^~(?:\/|$)/.test(text) && hole.word?.segments[0]?.start === hole.offset) return 'home';
  if (/(?:^|\/)\$\{?[A-Z][A-Z_]+\}?(?:\/|$)/.test(text)) return 'variable';
  return kind === 'all' && /\*|\{[^{}]+,[^{}]+\}/.test(text) ? 'glob' : undefined;
}

/** The value comes through a function that deals with `~` or `$` itself. */
function isExpandedByCode({ file, frame }: Template, { node }: Hole): boolean {
  const looksForSign = (each: ES.Node): boolean => {
    const text = 'regex' in each ? each.regex.pattern : literalText(each);
    const { parent } = each;
    return (
      /^\^?\\?[~$]/.test(text ?? '') &&
      (!!asMethodCall(parent) || parent?.type === 'BinaryExpression')
    );
  };
  const expands = (owner: FunctionNode): boolean =>
    nodesMatching(fileOf(owner), /[~$]/g).some(
      (each) => encloses(owner, each) && looksForSign(each),
    );
  const steps = file.flow.sourcesOf(node, frame).flatMap(stepsOf);
  return steps.some((step) => step.kind === 'returned' && expands(step.owner));
}

/** As in `process.env.HOME ?? '~'`, where the `~` is a last resort. */
const startsWithHome = ({ pieces: [first] }: TextShape): boolean =>
  first?.kind === 'outside' && lastNameOf(first.node) === 'HOME';

/** Spells the `~` or variable that starts a plain string as JavaScript's own. */
function readFromEnvironment({ file }: Template, { node }: Hole): Edit[] | undefined {
  const string = definitionOf(file.flow, node);
  const [, name = 'HOME', rest] =
    /^(?:~|\$\{?([A-Z_]+)\}?)(.*)$/s.exec(literalText(string) ?? '') ?? [];
  return string && fileOf(string) === file.source && rest !== undefined
    ? [replaceNode(string, `\`\${process.env.${name}}${escapeTemplateText(rest)}\``)]
    : undefined;
}

export default defineRule({
  name: 'no-unexpanded-value',
  description: 'Disallow a glob, `~` or `$VAR` in a value, where nothing expands it',
  level: 'warn',
  hasSuggestions: true,
  messages: {
    glob: 'The pattern in "{{text}}" is not expanded inside a value. Write it in the template.',
    home: 'The ~ in "{{text}}" is not expanded inside a value. Use os.homedir().',
    variable:
      'The variable in "{{text}}" is not expanded inside a value. Read it from process.env.',
    useEnvironment: 'Read it from process.env.',
    inline: 'Move the pattern into the command.',
  },
  appliesTo: (library) => !library.quotesNothing,
  yieldsTo: ['no-quoted-interpolation', 'no-joined-arguments'],

  create: ({ report }) => ({
    template(template) {
      const { library, origin } = template;
      if (origin.isGuess || origin.isWrapped || origin.hasAlternative) return;
      for (const hole of template.holes) {
        const { value, quoting, isLone } = hole;
        const kind = pathKindAt(template, hole);
        const isQuoted =
          !value.mayBeRaw &&
          !(quoting === 'single' && library.breaksQuotedValues) &&
          !(isLone && library.loneValueRuns);
        if (!kind || !isQuoted) continue;
        const texts = [
          ...textsIn(value.shapes),
          ...spellingsOf(withArraysOpened(arraysIn(value.shapes))),
        ];
        const text = texts.find((each) => signIn(hole, outline(each), kind));
        const sign = text && signIn(hole, outline(text), kind);
        if (
          !text ||
          !sign ||
          isExpandedByCode(template, hole) ||
          (sign === 'home' && texts.some(startsWithHome))
        )
          continue;
        const canExpand =
          library.syntax === 'shell' &&
          quoting === 'none' &&
          !isBuiltIn(template, hole.word?.command);
        report({
          range: hole.range,
          about: [hole],
          messageId: sign,
          ...madeAt(template, hole),
          strikes: 'every-run',
          evidence: () => arrivingValue(template, hole, { value: [text] }),
          data: { text: describeText(text) },
          suggestions: [
            sign === 'glob'
              ? {
                  messageId: 'inline',
                  edits: canExpand ? inlineTemplate(template, hole, hole.node) : undefined,
                  risk: 'The command then acts on every file that matches.',
                }
              : {
                  messageId: 'useEnvironment',
                  edits: readFromEnvironment(template, hole),
                  risk: 'The variable may be unset, as HOME is on Windows.',
                },
          ],
        });
      }
    },
  }),
});
