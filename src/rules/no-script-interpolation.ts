import { INERT_TEXT } from '../libraries/quoting.js';
import type { Language } from '../programs/types.js';
import type { Segment } from '../shell/types.js';
import {
  isHarmedByQuotes,
  type Hole,
  type ScriptUse,
  type Template,
} from '../templates/template.js';
import { concat, CONSTANT, fixed } from '../values/constructors.js';
import {
  describePiece,
  injectionsIn,
  isAssembled,
  type Injection,
} from '../values/injected-text.js';
import type { Value } from '../values/shapes.js';
import { defineRule } from './framework/define-rule.js';
import { strikesForInjection, worstOf } from './framework/strikes.js';
import { arrivingValue, SAMPLES } from './framework/value-evidence.js';
import { injectedFrom } from './framework/value-places.js';

/** Outside text that another interpreter would read as code. */
interface Splice extends Injection {
  hole: Hole;
}

/** Text that means something in a language. A quote does in all the others. */
const SAMPLE_IN: Partial<Record<Language, string>> = {
  shell: SAMPLES.command,
  sed: 'a/b',
  format: '100%d',
};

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
  const { language, splitsAtSpaces } = script.source;
  const injections = injectionsIn(concat(parts), language);
  const splices = holes.flatMap((hole) =>
    hole.value.spellings
      .flatMap(({ pieces }) => pieces)
      .flatMap((piece): Splice[] => {
        const found = injections.filter((each) => each.piece === piece);
        // A long text is summarised, and may then have lost the piece.
        if (found.length === 0 && piece.kind === 'outside')
          return [{ hole, piece, isBare: false, namesProgram: false }];
        // The library's quotes, which yours keep, hold the value together for an inner shell.
        const isSplit = !!splitsAtSpaces && !isHarmedByQuotes(template, hole);
        return found.map((each) => ({ ...each, hole, isBare: each.isBare && isSplit }));
      }),
  );
  return worstOf(splices, strikesForInjection);
}

export default defineRule({
  name: 'no-script-interpolation',
  description: 'Disallow splicing a value into code for another interpreter',
  level: 'error',
  messages: {
    spliced: "{{source}} becomes code in {{program}}'s {{noun}}. {{safeWay}}.",
  },
  appliesTo: () => true,

  create: ({ report }) => ({
    template(template) {
      for (const script of template.scripts) {
        const splice = riskiestSpliceInto(template, script);
        if (!splice) continue;
        const { hole, piece } = splice;
        const { noun, safeWay, language } = script.source;
        const samples = [SAMPLE_IN[language] ?? `it's "new"`];
        report({
          range: hole.range,
          // The script has to be written anew, which settles all of its values.
          about: script.arguments.flatMap((argument) => argument.holes),
          strikes: strikesForInjection(splice),
          evidence: () =>
            arrivingValue(
              template,
              hole,
              { piece, samples },
              (_, sample) => !INERT_TEXT.test(sample),
            ),
          ...injectedFrom(template, hole.node, piece),
          messageId: 'spliced',
          data: { source: describePiece(piece, hole.node), noun, safeWay, program: script.program },
        });
      }
    },
  }),
});
