import { addOption } from '../../edits/add-option.js';
import { allOf, type Edit } from '../../edits/edit.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { HOLE } from '../../shell/types.js';
import { escapeTemplateText } from '../../templates/template-text.js';
import type { Hole, Template } from '../../templates/template.js';
import { mayBeList, mayBeResult } from '../../templates/value-doubts.js';

/** The operator, the rest of its line, the body, and a last line that holds only the delimiter. */
const HERE_DOCUMENT = /[ \t]*(?<!<)<<[ \t]*(["']?)(\w+)\1([^\n]*)\n([^]*?\n)\2\s*$/d;

const isPrintedAlike = (template: Template, hole: Hole): boolean =>
  !hole.value.mayBeRaw &&
  !hole.value.mayBeLiteral &&
  !hole.value.handEscaping &&
  !mayBeList(template, hole) &&
  !mayBeResult(template, hole);

/** Turns the here-document of a template's only command into the option that gives it input. */
export function hereDocumentToInput(template: Template): Edit[] | undefined {
  const { script, text, holes, library, origin, file } = template;
  const { inputOption } = library.running;
  const match = HERE_DOCUMENT.exec(script.text);
  const [, quote, , , body = ''] = match ?? [];
  const [restStart = 0, restEnd = 0] = match?.indices?.[3] ?? [];
  const hasOtherInput = script.text.slice(0, restEnd).split('<').length > 3;
  if (!match || !inputOption || script.commands.length !== 1) return undefined;
  if (hasOtherInput || origin.hasAlternative) return undefined;

  const given = file.tags.optionIn(origin.options, inputOption);
  const values = holes.filter(({ offset }) => offset > restEnd);
  const isExpanded = !quote && /[$`\\]/.test(body);
  const texts = body.split(HOLE).map(escapeTemplateText);
  if (given.values.length > 0 || given.isHidden || isExpanded) return undefined;
  if (texts.length !== values.length + 1) return undefined;
  if (!values.every((hole) => isPrintedAlike(template, hole))) return undefined;

  const content = texts
    .map((each, index) => {
      const hole = values[index];
      return hole ? `${each}\${${sourceTextOf(hole.node)}}` : each;
    })
    .join('')
    .replace(/\n$/, '\\n');
  return allOf([
    addOption(template, `${inputOption}: \`${content}\``),
    [{ range: text.rangeOf({ start: match.index, end: restStart }), text: '' }],
    [{ range: text.rangeOf({ start: restEnd, end: script.text.length }), text: '' }],
  ]);
}
