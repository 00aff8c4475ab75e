import { QUOTING_WORDS } from '../libraries/quoting.js';
import type { Enclosure } from '../libraries/types.js';
import { HOLE, showHoles } from '../shell/types.js';
import type { Hole } from '../templates/template.js';
import type { ExplainedValue } from './explanation.js';

const ENCLOSURE_WORDS: Record<Enclosure, string> = {
  'here-document': 'in a here-document',
  'quoted-here-document': 'in a quoted here-document',
  comment: 'in a comment',
  arithmetic: 'in arithmetic',
  backticks: 'between backticks',
  'after-backslash': 'after a backslash',
  'after-dollar': 'after a $',
};

function roleOf({ isLone, script, argument, word }: Hole): string | undefined {
  if (isLone) return 'the whole command';
  if (script) {
    return `${script.isOneHole ? 'all' : 'part'} of the ${script.source.noun} for ${script.program}`;
  }
  if (word?.role === 'redirect') return 'the target of a redirection';
  if (!argument) return word?.role === 'assignment' ? 'assigned to a variable' : undefined;
  const { kind, option, field, isFreeText } = argument;
  const program = showHoles(argument.program);
  if (kind === 'program') return 'the program';
  if (kind !== 'value' || !option || option.includes(HOLE)) return `an argument of ${program}`;
  return `${isFreeText ? 'free text for' : 'the value of'} ${field ?? option} of ${program}`;
}

function placeOf(hole: Hole): string {
  if (hole.isUnparsed) return 'after a syntax error';
  const around = hole.enclosure ? ENCLOSURE_WORDS[hole.enclosure] : QUOTING_WORDS[hole.quoting];
  return [around, roleOf(hole)].filter(Boolean).join(', ');
}

function knowledgeOf({ value }: Hole): string {
  const text = value.isConstant ? 'constant' : 'any text';
  return [
    value.needsNoQuotes ? 'needs no quotes' : text,
    value.mayBeRaw && 'raw',
    value.mayBeLiteral && 'literal',
    value.mayBeArray && 'an array',
    value.mayBeNullish && 'may be null or undefined',
    value.handEscaping && 'escaped by the code',
  ]
    .filter(Boolean)
    .join(', ');
}

export const explainValue = (hole: Hole): ExplainedValue => ({
  expression: hole.name,
  place: placeOf(hole),
  knowledge: knowledgeOf(hole),
});
