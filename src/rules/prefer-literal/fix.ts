import { allOf, surround, type Edit, type Rewrite } from '../../edits/edit.js';
import { nest, withDefault } from '../../edits/nest-template.js';
import { isPlainWord } from '../../shell/segments.js';
import { hasPipeSign, mayBeMisparsed, mayGainPipeSign } from '../../templates/runners.js';
import {
  isHarmedByQuotes,
  type Argument,
  type Hole,
  type Template,
} from '../../templates/template.js';
import { mayBeList, mayBeUntracedLiteral } from '../../templates/value-doubts.js';
import { isInQuotes, outline } from '../../values/outline.js';
import { isNamedLikeQuoted } from './find.js';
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

/** With a `|` in the command, the library's own parser garbles a bare `'`, but a `"` in literal(). */
function tradesFaults(template: Template, holes: readonly Hole[]): boolean {
  if (!template.library.misparsesEscapes?.isCertain) return false;
  const meetsLatePipe = ({ value, word }: Hole): boolean =>
    value.spellings.some((text) => outline(text).includes('"')) && mayGainPipeSign(template, word);
  return hasPipeSign(template) || holes.some(meetsLatePipe);
}

/** What keeps the wrapping from being an autofix. */
type Doubt = 'version' | 'tag' | 'value' | 'quoted' | 'pipe';

function doubtOf(template: Template, holes: readonly Hole[]): Doubt | undefined {
  if (template.library.literal !== 'present' || template.version.mayBeOld) return 'version';
  if (template.origin.hasAlternative) return 'tag';
  if (holes.some((hole) => mayBeUntracedLiteral(template, hole))) return 'value';
  if (holes.some((hole) => isNamedLikeQuoted(template, hole))) return 'quoted';
  return tradesFaults(template, holes) ? 'pipe' : undefined;
}

/** Passes the `holes` of an argument through `literal()`, and brings that into scope. */
export function wrapInLiteral(
  template: Template,
  { word }: Argument,
  holes: readonly Hole[],
): (Rewrite & { doubt: Doubt | undefined }) | undefined {
  const { library } = template;
  const access = holes.every((hole) => canBeWrapped(template, hole)) && importLiteral(template);
  if (!access) return undefined;
  // A `|` in the text calls up the library's own parser, which splits `--title="a | b"` in two.
  const needsWholeWord =
    (library.misparsesQuotes?.isCertain || mayBeMisparsed(template, word.command)) &&
    word.segments.length > 1 &&
    isPlainWord(word);
  const wholeWord = needsWholeWord
    ? nest(template, word, { wrapper: access.callee, needsDefault })
    : undefined;
  const edits = wholeWord ?? wrapEach(template, holes, access.callee);
  const doubt = doubtOf(template, holes);
  return edits && { edits: [...access.edits, ...edits], isSafe: !doubt, doubt };
}
