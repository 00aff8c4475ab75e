import { allOf, surround, type Edit, type Rewrite } from '../../edits/edit.js';
import { nest, withDefault } from '../../edits/nest-template.js';
import { mustFit } from '../../edits/versions-to-fit.js';
import { isPlainWord } from '../../shell/segments.js';
import { mayBeMisparsed } from '../../templates/runners.js';
import {
  isHarmedByQuotes,
  type Argument,
  type Hole,
  type Template,
} from '../../templates/template.js';
import { mayBeList, mayBeUntracedLiteral } from '../../templates/value-doubts.js';
import { isInQuotes } from '../../values/outline.js';
import { isAtRiskInLiteral, isNamedLikeQuoted } from './find.js';
import { importLiteral } from './import-literal.js';

/** literal() prints null and undefined, where a bare hole gives an empty argument. */
const needsDefault = ({ value }: Hole): boolean => !value.isNeverNullish;

function canBeWrapped(template: Template, hole: Hole): boolean {
  const { value } = hole;
  const isWrapperInDoubt = value.mayBeRaw || value.mayBeLiteral || value.handEscaping !== undefined;
  const isPlaceInDoubt =
    hole.enclosure !== undefined || hole.isMisread || isHarmedByQuotes(template, hole);
  // Quotes added in JavaScript may be relying on the library to take them off.
  const isPreQuoted = value.spellings.some(isInQuotes);
  return !isWrapperInDoubt && !isPlaceInDoubt && !isPreQuoted && !mayBeList(template, hole);
}

function wrapEach(template: Template, holes: readonly Hole[], callee: string): Edit[] | undefined {
  const edits = holes.map((hole) => {
    if (needsDefault(hole)) return withDefault(template, hole.node, `${callee}(`, ')');
    const isSequence = hole.node.type === 'SequenceExpression';
    return surround(
      hole.node.range,
      isSequence ? `${callee}((` : `${callee}(`,
      isSequence ? '))' : ')',
    );
  });
  return allOf(edits);
}

/** What keeps the wrapping from being an autofix. */
export type Doubt = 'pipe' | 'part' | 'version' | 'tag' | 'value' | 'quoted';

function doubtsOf(template: Template, holes: readonly Hole[], staysPart: boolean): Doubt[] {
  const { library, version, origin } = template;
  const tests: [Doubt, boolean | undefined][] = [
    ['pipe', isAtRiskInLiteral(template, holes)],
    ['part', staysPart],
    ['version', library.literal !== 'present' || version.mayBeOld],
    ['tag', origin.hasAlternative],
    ['value', holes.some((hole) => mayBeUntracedLiteral(template, hole))],
    ['quoted', holes.some((hole) => isNamedLikeQuoted(template, hole))],
  ];
  return tests.flatMap(([doubt, holds]) => (holds ? doubt : []));
}

/** Passes the `holes` of an argument through `literal()`, and brings that into scope. */
export function wrapInLiteral(
  template: Template,
  { word }: Argument,
  holes: readonly Hole[],
): (Rewrite & { doubts: readonly Doubt[] }) | undefined {
  const access = holes.every((hole) => canBeWrapped(template, hole)) && importLiteral(template);
  if (!access) return undefined;
  // A `|` in the text calls up the library's own parser, which splits `--title="a | b"` in two.
  const isPart = word.segments.length > 1;
  const mustBeWhole = isPart && mustFit(template, template.library.misparsesQuotes);
  const wholeWord =
    (mustBeWhole || (isPart && mayBeMisparsed(template, word.command))) && isPlainWord(word)
      ? nest(template, word, { wrapper: access.callee, needsDefault })
      : undefined;
  const edits = wholeWord ?? wrapEach(template, holes, access.callee);
  const doubts = doubtsOf(template, holes, mustBeWhole && !wholeWord);
  return edits && { edits: [...access.edits, ...edits], isSafe: doubts.length === 0, doubts };
}
