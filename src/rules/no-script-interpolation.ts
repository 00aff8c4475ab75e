import type { Segment } from '../shell/types.js';
import type { Hole, ScriptUse, Template } from '../templates/template.js';
import { concat, CONSTANT, fixed } from '../values/constructors.js';
import { describePiece, injectedPieces, isAssembled } from '../values/injected-text.js';
import type { Piece, Value } from '../values/shapes.js';
import { isWild, riskiestOf } from '../values/text-sources.js';
import { defineRule } from './framework/define-rule.js';

/** Outside text that another interpreter would read as code. */
interface Splice {
  hole: Hole;
  piece: Piece;
}

/** Raw text is judged as raw text, and an expansion is the author's own shell code. */
function valueOf({ holes }: Template, segment: Segment): Value {
  if (segment.kind === 'text') return fixed(segment.value);
  const value = segment.kind === 'hole' ? holes[segment.index]?.value : undefined;
  return value && !value.isRaw ? value.spellings : CONSTANT;
}

/** One value taken whole is the author's intent. A format with nothing to format is not. */
function isMeantAsCode({ isOneHole, source, arguments: [argument] }: ScriptUse): boolean {
  if (!isOneHole || !argument) return false;
  if (source.language === 'format' && argument.command.words.at(-1) === argument.word) return false;
  return !argument.holes.some(({ value }) => value.spellings.some(isAssembled));
}

/** The riskiest outside text that goes into a script as code, and its hole. */
function riskiestSpliceInto(template: Template, script: ScriptUse): Splice | undefined {
  const holes = script.arguments
    .flatMap((argument) => argument.holes)
    .filter(({ value, isUnparsed }) => !value.isRaw && !value.isConstant && !isUnparsed);
  if (holes.length === 0 || isMeantAsCode(script)) return undefined;

  const parts = script.arguments.flatMap(({ valueSegments }) => [
    ...valueSegments.map((segment) => valueOf(template, segment)),
    fixed(' '),
  ]);
  const injected = new Set(injectedPieces(concat(parts), script.source.language));
  const splices = holes.flatMap((hole) =>
    hole.value.spellings
      .flatMap(({ pieces }) => pieces)
      .flatMap((piece) => (piece.kind === 'outside' || injected.has(piece) ? { hole, piece } : [])),
  );
  const riskiest = riskiestOf(splices.map(({ piece }) => piece));
  return splices.find(({ piece }) => piece === riskiest);
}

export default defineRule({
  name: 'no-script-interpolation',
  description: 'Disallow splicing a value into code for another interpreter',
  level: 'error',
  messages: {
    spliced: '{{source}} becomes part of the {{noun}} that {{program}} interprets. {{safeWay}}.',
  },
  appliesTo: () => true,

  create: ({ report }) => ({
    template(template) {
      for (const script of template.scripts) {
        const splice = riskiestSpliceInto(template, script);
        if (!splice) continue;
        const { noun, safeWay } = script.source;
        const source = describePiece(splice.piece, splice.hole.node);
        report({
          range: splice.hole.range,
          // The script has to be written anew, which settles all of its values.
          about: script.arguments.flatMap((argument) => argument.holes),
          isHarmless: !isWild(splice.piece),
          messageId: 'spliced',
          data: { source, noun, safeWay, program: script.program },
        });
      }
    },
  }),
});
