import type { TSESTree as ES } from '@typescript-eslint/utils';
import { placeNote, shorten } from '../../javascript/excerpts.js';
import { isFunction } from '../../javascript/nodes.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { analyzeTemplate, evaluatorFor, libraryUseAt } from '../../templates/analyze-template.js';
import { routesFrom, type Route } from '../../templates/helper-calls.js';
import type { HelperCall, Template } from '../../templates/template.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import type { Shape, Value } from '../../values/shapes.js';
import { inertSample, isWildValue } from '../../values/text-sources.js';
import { isWanted, withoutSuperseded, type Entry } from './report-queue.js';

/** Runs the rules on a template, and gives what they report. */
type Check = (template: Template) => Entry[];

/** A fault in a helper's template that one call brings about. */
export interface CallerFault {
  /** The report, moved to the argument. */
  entry: Entry;
  /** The holes that it is about. */
  holes: ES.Node[];
  /** The template has the fault whatever the argument is, which only shows that it does harm. */
  isLatent: boolean;
}

const holesOf = ({ report }: Entry): ES.Node[] =>
  report.about?.flatMap((subject) => ('holes' in subject ? [] : subject.node)) ?? [];

const isAbout = (entry: Entry, holes: ReadonlySet<ES.Node>): boolean =>
  holesOf(entry).some((hole) => holes.has(hole));

/** A plain word or an unknown value brings about nothing that the helper does not show by itself. */
function isTelling(shape: Shape): boolean {
  if (shape.kind === 'unknown') return false;
  const piece = shape.kind === 'text' && !shape.joined && onlyItem(shape.pieces);
  if (piece && piece.kind === 'outside' && !piece.printedWrapper) return false;
  return (
    shape.kind !== 'text' ||
    shape.pieces.length === 0 ||
    !!shape.primitive ||
    !shape.pieces.every((piece) => inertSample(piece) !== undefined)
  );
}

function faultsOn(
  file: FileAnalysis,
  { through, node }: Route,
  argument: ES.Node,
  check: Check,
): CallerFault[] {
  const use = libraryUseAt(file, node);
  if (!use) return [];
  const reportsFor = (calls: readonly HelperCall[]): Entry[] =>
    check(analyzeTemplate(node, use, file, calls));
  const found = withoutSuperseded(reportsFor(through).filter(isWanted)).filter(
    (entry) => holesOf(entry).length > 0,
  );
  if (found.length === 0) return [];
  const anyway = reportsFor(
    through.map((each, index) => (index === 0 ? { ...each, followed: undefined } : each)),
  );
  const faulty = new Set(anyway.flatMap(holesOf));
  const reported = new Set(anyway.filter(isWanted).flatMap(holesOf));
  const note = `This argument gets there through ${shorten(sourceTextOf(node))}${placeNote(node, argument)}.`;
  return found
    .filter((entry) => !isAbout(entry, reported))
    .map((entry) => {
      const { messageId, data } = entry.report;
      return {
        holes: holesOf(entry),
        isLatent: isAbout(entry, faulty),
        entry: {
          reporter: entry.reporter,
          report: { range: argument.range, messageId, data, note },
        },
      };
    });
}

/** Checks each template that an argument reaches, once with the argument and once without. */
export function faultsCausedBy(
  file: FileAnalysis,
  call: ES.CallExpression,
  check: Check,
  onlyHarmful: boolean,
): CallerFault[] {
  // Input can turn a harmless report into one that is wanted.
  const matters = (value: Value): boolean =>
    value.some(isTelling) || (onlyHarmful && isWildValue(value));
  return call.arguments.flatMap((argument, index) => {
    if (isFunction(argument)) return [];
    const routes = routesFrom(file, call, index);
    if (routes.length === 0 || !matters(file.evaluator().evaluate(argument))) return [];
    const telling = routes.filter(({ through, hole }) =>
      matters(evaluatorFor({ file, through }).evaluate(hole)),
    );
    const faults = telling
      .filter(
        (route, at) =>
          telling.findIndex(
            ({ node, through }) =>
              node === route.node && through.at(-1)?.call === route.through.at(-1)?.call,
          ) === at,
      )
      .flatMap((route) => faultsOn(file, route, argument, check));
    // One argument is one fault, however many templates it spoils.
    return faults
      .slice(0, 1)
      .map((first) => ({ ...first, holes: faults.flatMap(({ holes }) => holes) }));
  });
}

/** A file's reports, with each fault either in the helper or at the calls. A latent one stands once. */
export function withCallerFaults(own: readonly Entry[], faults: readonly CallerFault[]): Entry[] {
  const reported = new Set(own.flatMap(holesOf));
  const kept = faults.filter(({ holes, isLatent }) => {
    if (!isLatent) return true;
    const isNew = !holes.some((hole) => reported.has(hole));
    holes.forEach((hole) => reported.add(hole));
    return isNew;
  });
  const blamed = new Set(kept.flatMap(({ holes }) => holes));
  return [...own.filter((entry) => !isAbout(entry, blamed)), ...kept.map(({ entry }) => entry)];
}
