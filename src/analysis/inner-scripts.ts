import type { Segment } from '../shell/types.js';
import type { ScriptUse } from './arguments.js';
import type { Hole, Template } from './template.js';
import { concat, CONSTANT, fixed } from './values/build.js';
import { exposedPieces, isAssembled } from './values/exposure.js';
import type { Piece, Value } from './values/types.js';

/** Outside text that another interpreter would read as code. */
export interface Splice {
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

/** The first outside text that goes into a script as code, and its hole. */
export function firstSpliceInto(template: Template, script: ScriptUse): Splice | undefined {
  const holes = script.arguments
    .flatMap((argument) => argument.holes)
    .filter(({ value, isUnparsed }) => !value.isRaw && !value.isConstant && !isUnparsed);
  if (holes.length === 0 || isMeantAsCode(script)) return undefined;

  const parts = script.arguments.flatMap(({ valueSegments }) => [
    ...valueSegments.map((segment) => valueOf(template, segment)),
    fixed(' '),
  ]);
  const exposed = new Set(exposedPieces(concat(parts), script.source.language));
  for (const hole of holes) {
    const piece = hole.value.spellings
      .flatMap(({ pieces }) => pieces)
      .find((each) => each.kind === 'outside' || exposed.has(each));
    if (piece) return { hole, piece };
  }
  return undefined;
}
