import type { TSESTree as ES } from '@typescript-eslint/utils';
import { anyCallOf } from '../../flow/calls.js';
import type { Frame } from '../../flow/types.js';
import { placeNote, shorten } from '../../javascript/excerpts.js';
import { isFunction, type CallNode } from '../../javascript/nodes.js';
import { sourceTextOf } from '../../javascript/source-file.js';
import { onlyItem } from '../../lists.js';
import { remember } from '../../memo.js';
import { templateIn } from '../../templates/analyze-template.js';
import { frameAlong, routesOf, type Route } from '../../templates/helpers.js';
import type { Template } from '../../templates/template.js';
import { withArraysOpened } from '../../values/constructors.js';
import type { FileAnalysis } from '../../values/file-analysis.js';
import { isFalsy, isLikely } from '../../values/operations.js';
import type { Shape, Value } from '../../values/shapes.js';
import {
  inertSample,
  isFromStranger,
  isMoreThanWord,
  piecesOf,
  sourceOf,
  sourceOfValue,
} from '../../values/text-sources.js';
import { withoutSuperseded, type Entry } from './report-queue.js';
import { isHarmful, type Report } from './report.js';

/** Runs the rules on a template, and gives what they report. */
type Check = (template: Template) => Entry[];

/** A fault in a helper's template that one call brings about. */
export interface CallerFault {
  /** The report, moved to the argument. */
  entry: Entry;
  /** The holes that it is about. */
  holes: ES.Node[];
  /** The template has the fault whatever the argument is, which only shows that it does harm. */
  isHelpersOwn: boolean;
}

const holesOf = ({ report }: Entry): ES.Node[] =>
  report.about?.flatMap((subject) => ('holes' in subject ? [] : subject.node)) ?? [];

const isAbout = (entry: Entry, holes: ReadonlySet<ES.Node>): boolean =>
  holesOf(entry).some((hole) => holes.has(hole));

/** A plain word or an unknown value brings about nothing that the helper does not show by itself. */
function canCauseFault(shape: Shape): boolean {
  if (shape.kind === 'unknown' || (shape.kind === 'nullish' && shape.isRemote)) return false;
  const piece = shape.kind === 'text' && !shape.joined && onlyItem(shape.pieces);
  if (piece && piece.kind === 'outside' && !piece.printedWrapper) return false;
  return (
    shape.kind !== 'text' ||
    isFalsy(shape) ||
    !shape.pieces.every((each) => inertSample(each) !== undefined)
  );
}

/** The same report at the argument that brings it about. All calls that spoil one hole are one report. */
function movedTo(argument: ES.Node, { template, hole }: Route, report: Report): Report {
  const { messageId, data, strikes, evidence, suggestions } = report;
  return {
    range: argument.range,
    messageId,
    data,
    strikes,
    evidence,
    cause: hole,
    related: [{ at: hole, label: 'The argument ends up here' }],
    note: `It gets there through ${shorten(sourceTextOf(template))}${placeNote(template, argument)}.`,
    suggestions: suggestions?.filter(({ suitsAllCalls }) => suitsAllCalls),
  };
}

const matters = (value: Value): boolean => value.some(canCauseFault) || isMoreThanWord(value);

/** Shapes count as the same if they have the same fixed text, and the rest is of one kind and source. */
function descriptionOf(shape: Shape): Shape | string {
  if (shape.kind === 'nullish' || shape.kind === 'unknown')
    return `${shape.kind} ${isLikely(shape)} ${sourceOfValue([shape])}`;
  if (shape.kind !== 'text' || shape.joined) return shape;
  return shape.pieces
    .map((piece) => (piece.kind === 'fixed' ? piece.text : `<${piece.kind} ${sourceOf(piece)}>`))
    .join('');
}

/** What one call brings into a hole, beyond what the helper can put there by itself. */
function addedBy(inCall: Value, inAnyCall: Value): Value {
  const known = new Set(withArraysOpened(inAnyCall).map(descriptionOf));
  return withArraysOpened(inCall).filter((shape) => !known.has(descriptionOf(shape)));
}

/** Finds the faults that the arguments of calls bring about in the templates of helpers. */
export class CallerFaults {
  readonly found: CallerFault[] = [];
  private readonly reports = new Map<Frame | undefined, Map<ES.Node, Entry[]>>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly check: Check,
  ) {}

  examine(frame: Frame, call: CallNode): void {
    const { file } = this;
    call.arguments.forEach((argument, index) => {
      const routes = isFunction(argument) ? [] : routesOf(file, frame.owner, index);
      const value = argument.type === 'SpreadElement' ? argument.argument : argument;
      if (routes.length === 0 || !matters(file.evaluator().evaluate(value))) return;
      const faults = routes.flatMap((route) => this.faultsOn(route, frame, argument));
      // One argument is one fault, however many templates it spoils.
      const [first] = faults;
      if (first) this.found.push({ ...first, holes: faults.flatMap(({ holes }) => holes) });
    });
  }

  /** What the rules say of a route's hole, when its first helper runs in `first`. */
  private reportsOn(route: Route, first: Frame): Entry[] {
    const { file } = this;
    const frame = frameAlong(file.flow, route, first);
    const byTemplate = remember(this.reports, frame, () => new Map<ES.Node, Entry[]>());
    const all = remember(byTemplate, route.template, () => {
      const template = frame && templateIn(file, route.template, frame);
      return template ? this.check(template) : [];
    });
    return all.filter((entry) => holesOf(entry).includes(route.hole));
  }

  private faultsOn(route: Route, frame: Frame, argument: ES.Node): CallerFault[] {
    const { file } = this;
    const valueIn = (first: Frame): Value =>
      file
        .evaluator()
        .in(frameAlong(file.flow, route, first))
        .evaluate(route.hole);
    const inCall = valueIn(frame);
    if (!matters(inCall)) return [];
    const value = addedBy(inCall, valueIn(anyCallOf(frame.owner)));
    if (!matters(value)) return [];
    // This is part of the helper's summary, and is worked out once for all calls.
    const anyway = this.reportsOn(route, anyCallOf(frame.owner));
    if (anyway.some(({ report }) => isHarmful(report))) return [];
    const canAddFault = value.some(canCauseFault) || piecesOf(value).some(isFromStranger);
    if (anyway.length === 0 && !canAddFault) return [];
    // Where the helper has a fault of its own, a call adds only the proof that it does harm.
    const found = withoutSuperseded(this.reportsOn(route, frame)).filter(
      ({ report }) => anyway.length === 0 || isHarmful(report),
    );
    return found.map(({ reporter, report }) => ({
      holes: holesOf({ reporter, report }),
      isHelpersOwn: anyway.some((each) => each.reporter === reporter),
      entry: { reporter, report: movedTo(argument, route, report) },
    }));
  }
}

/** A file's reports, with each fault either in the helper or at the calls. */
export function withCallerFaults(own: readonly Entry[], faults: readonly CallerFault[]): Entry[] {
  const reported = new Set(own.filter(({ report }) => isHarmful(report)).flatMap(holesOf));
  const kept = faults.filter(
    ({ holes, isHelpersOwn }) => !isHelpersOwn || !holes.some((hole) => reported.has(hole)),
  );
  const blamed = new Set(kept.flatMap(({ holes }) => holes));
  return [...own.filter((entry) => !isAbout(entry, blamed)), ...kept.map(({ entry }) => entry)];
}
