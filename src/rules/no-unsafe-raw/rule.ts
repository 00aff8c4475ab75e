import { MAY_BE_SEVERAL } from '../../edits/inline-template.js';
import { isNamedLike } from '../../javascript/name-hints.js';
import type { Library } from '../../libraries/library.js';
import type { Hole, Template } from '../../templates/template.js';
import { textsIn } from '../../values/constructors.js';
import { describePiece } from '../../values/injected-text.js';
import { describeText } from '../../values/outline.js';
import { isShellTreatment } from '../../values/shapes.js';
import { defineRule } from '../framework/define-rule.js';
import type { Report } from '../framework/report.js';
import { strikesForInjection } from '../framework/strikes.js';
import { alteredValue, TO_INJECT } from '../framework/value-evidence.js';
import { injectedFrom, madeAt } from '../framework/value-places.js';
import {
  printedWrapperIn,
  splitConstantIn,
  unsafeRawCall,
  unsafeRawsIn,
  type UnsafeRaw,
} from './find.js';
import { quoteConstant, rawToCommand, rawToValue } from './fix.js';

const messages = {
  notConstant:
    '{{source}} is not a known constant, and {{library}} runs raw text as shell code. {{advice}}.',
  wronglyQuoted:
    '{{source}} is quoted for another place than the one where it lands, so it can run. {{advice}}.',
  quotesNothing:
    '{{source}} can be split or run, as {{library}} quotes nothing with the shell option. Leave the option out.',
  operatorsCommand:
    '{{source}} runs as a command line. That is safe only while it comes from whoever starts the script.',
  splitConstant:
    '"{{text}}" is split at its spaces, as nothing quotes raw text. Put quotes around it.',
  printsObject:
    '{{wrapper}}() inside an array or a string arrives as [object Object]. Give it a ${...} of its own.',
  passAsValue: 'Pass it as an ordinary value.',
  inline: 'Move the text into the command, so that its values are quoted.',
  addQuotes: 'Put quotes around it.',
};

type RawReport = Report<keyof typeof messages>;

function howToPass({ quoting, value }: Hole): string {
  if (quoting !== 'none') return 'as an ordinary value, outside the quotes';
  const rawText = value.shapes.flatMap((shape) => (shape.kind === 'raw' ? shape.inner : shape));
  const isList = textsIn(rawText).some(({ joined }) => joined?.separator === ' ');
  return isList ? 'as an array of its words' : 'as an ordinary value';
}

function adviceFor({ origin }: Template, hole: Hole): string {
  if (hole.isLone) return 'Write the command in the template, or pass an array of its words';
  const start = origin.role === 'raw-tag' ? 'Leave out `.raw`, and pass' : 'Pass';
  return `${start} it ${howToPass(hole)}`;
}

function messageFor(raw: UnsafeRaw, library: Library): keyof typeof messages {
  const { piece } = raw;
  if (strikesForInjection(raw) === 'never') return 'operatorsCommand';
  if (piece.kind === 'treated' && isShellTreatment(piece)) return 'wronglyQuoted';
  return library.quotesNothing ? 'quotesNothing' : 'notConstant';
}

function reportOn(raw: UnsafeRaw, library: Library, advice: string): RawReport {
  const { node, piece } = raw;
  return {
    range: node.range,
    strikes: strikesForInjection(raw),
    messageId: messageFor(raw, library),
    data: {
      source: describePiece(piece, node),
      library: library.label,
      advice,
    },
  };
}

function reportInHole(template: Template, hole: Hole, raw: UnsafeRaw): RawReport {
  const { piece } = raw;
  const named = piece.kind === 'outside' ? piece.node : hole.node;
  const looksLikeCode =
    raw.namesProgram || isNamedLike(named, 'command') || isNamedLike(named, 'list');
  return {
    ...reportOn(raw, template.library, adviceFor(template, hole)),
    about: [hole],
    evidence: () => alteredValue(template, hole, { piece, samples: TO_INJECT }),
    ...injectedFrom(template, hole.node, piece),
    suggestions: [
      {
        messageId: 'passAsValue',
        edits: rawToValue(template, hole, raw),
        risk: looksLikeCode ? undefined : MAY_BE_SEVERAL,
      },
      { messageId: 'inline', edits: rawToCommand(template, hole, raw), risk: MAY_BE_SEVERAL },
    ],
  };
}

function reportsOnFixedText(template: Template, hole: Hole): RawReport[] {
  const common = { range: hole.range, about: [hole], strikes: 'every-run' } as const;
  const wrapper = printedWrapperIn(template, hole);
  if (wrapper) return [{ ...common, messageId: 'printsObject', data: { wrapper } }];
  const text = hole.value.isConstant && splitConstantIn(hole);
  if (!text) return [];
  const risk = 'The words may be meant as several arguments.';
  return [
    {
      ...common,
      ...madeAt(template, hole),
      messageId: 'splitConstant',
      data: { text: describeText(text) },
      evidence: () =>
        alteredValue(template, hole, { value: [{ kind: 'raw', inner: [text], node: hole.node }] }),
      suggestions: [{ messageId: 'addQuotes', edits: quoteConstant(hole), risk }],
    },
  ];
}

export default defineRule<keyof typeof messages, { trustedFunctions: readonly string[] }>({
  name: 'no-unsafe-raw',
  description: 'Disallow `raw()` on text that is not constant',
  level: 'error',
  hasSuggestions: true,
  messages,
  options: {
    defaults: { trustedFunctions: [] },
    properties: {
      trustedFunctions: {
        type: 'array',
        items: { type: 'string', pattern: '.' },
        uniqueItems: true,
        description: 'Functions whose result is safe to run as shell code.',
      },
    },
  },
  appliesTo: (library) => library.hasRawText,

  create: ({ file, options: { trustedFunctions }, report }) => ({
    template(template) {
      const evaluator = file.evaluator(trustedFunctions).in(template.frame);
      for (const hole of template.holes) {
        reportsOnFixedText(template, hole).forEach(report);
        for (const raw of unsafeRawsIn(template, hole, evaluator))
          report(reportInHole(template, hole, raw));
      }
    },
    call(call) {
      const raw =
        call.origin.role === 'raw' && unsafeRawCall(file, call, file.evaluator(trustedFunctions));
      if (!raw) return;
      report({
        ...reportOn(raw, call.library, 'Pass it as an ordinary value'),
        related: injectedFrom({ file }, raw.node, raw.piece).related,
      });
    },
  }),
});
