// Shows that the run saw the project's tag, how it judged it, and what it had to pass by.
import type { UncheckedTemplate } from '../../analyzer/api-types.js';
import type { CheckedTemplate } from '../../analyzer/coverage.js';
import { DEFINITIONS } from '../../libraries/definitions.js';
import { isLater, minVersion } from '../../libraries/semver.js';
import type { LibraryName } from '../../libraries/types.js';
import { groupsOf } from '../../lists.js';
import type { FileResult } from '../file-result.js';
import type { Options } from '../options/read-options.js';
import { placeIn } from '../paths.js';
import { count } from './totals.js';

/** A large workspace may have more. */
const LIBRARIES_NAMED = 4;

/** Each completes "2 templates ...". */
const UNCHECKED_WORDS: Record<UncheckedTemplate['kind'], string> = {
  'replaced-shell': 'whose shell the code replaces',
  'unknown-tag': "whose $ is no known library's",
  'own-tag': 'whose tag is a function that builds the command',
  'unread-import': 'whose tag comes from an import that could not be read',
  limit: 'past a limit',
};

const checkedIn = (results: readonly FileResult[]): CheckedTemplate[] =>
  results.flatMap(({ coverage }) => coverage?.checked ?? []);

const uncheckedIn = (results: readonly FileResult[]): UncheckedTemplate[] =>
  results.flatMap(({ coverage }) => coverage?.unchecked ?? []);

const UNKNOWN = 'version unknown';

function judgedAs({ label, range, isGuess }: CheckedTemplate): string {
  const doubts = [isGuess && 'guessed', !range && UNKNOWN].filter(Boolean);
  return doubts.length > 0 ? `as ${label} (${doubts.join(', ')})` : `as ${label}`;
}

function librariesOf(templates: readonly CheckedTemplate[], { source }: Options): string {
  const labels = templates.map(judgedAs);
  const groups = groupsOf(labels, (label) => label).sort((a, b) => b.length - a.length);
  const named = groups
    .slice(0, LIBRARIES_NAMED)
    .map((group) => (groups.length > 1 ? `${group.length} ${group[0]}` : group[0]));
  const list = named.join(', ') + (groups.length > LIBRARIES_NAMED ? ' and more' : '');
  // Saying it once is enough.
  return source.preset === 'bugs' ? list.replace(UNKNOWN, '$&, so the newest') : list;
}

/** The templates that could not be checked, counted by reason. Empty if there are none. */
export function gapsOf(results: readonly FileResult[], { listsUnchecked }: Options): string {
  const counts = groupsOf(uncheckedIn(results), ({ kind }) => kind).map(
    (group) => `${count(group.length, 'template')} ${UNCHECKED_WORDS[group[0].kind]}`,
  );
  if (counts.length === 0) return '';
  return `Not checked: ${counts.join(', ')}.${listsUnchecked ? '' : ' --list-unchecked shows where.'}`;
}

function whatWasSeen(results: readonly FileResult[], options: Options): string {
  const templates = checkedIn(results);
  if (templates.length > 0) {
    const files = results.filter(({ coverage }) => coverage?.checked.length).length;
    return `Checked ${count(templates.length, 'template')} in ${count(files, 'file')}, ${librariesOf(templates, options)}.`;
  }
  const files = results.filter(({ coverage }) => coverage).length;
  if (files === 0) {
    const isUnchanged = options.since !== undefined && results.length === 0;
    return `No file was checked${isUnchanged ? `, as none has changed since ${options.since}` : ''}.`;
  }
  // A call, or a helper in another file, can have findings without a template.
  const mayHaveCommands = results.some(
    ({ coverage, findings, suppressed }) =>
      !coverage || coverage.unchecked.length > 0 || findings.length > 0 || suppressed,
  );
  return mayHaveCommands
    ? `Checked ${count(files, 'file')}.`
    : `Found no shell templates in ${count(files, 'file')}. If your tag is not a library's $, name it with --tag NAME, or its module with --module SPECIFIER.`;
}

/** The last line of a report. */
export function whatWasChecked(results: readonly FileResult[], options: Options): string {
  const missed = results.filter(({ coverage }) => !coverage).length;
  const hasGuesses = !options.listsUnchecked && checkedIn(results).some(({ isGuess }) => isGuess);
  return [
    whatWasSeen(results, options),
    missed > 0 && `${count(missed, 'path')} could not be checked.`,
    gapsOf(results, options) || (hasGuesses && '--list-unchecked shows the guesses.'),
  ]
    .filter(Boolean)
    .join(' ');
}

/** A line for each template that was not checked, or whose library was guessed. */
export const doubtfulPlaces = (results: readonly FileResult[]): string[] =>
  results.flatMap(({ file, coverage: { checked = [], unchecked = [] } = {} }) => {
    const guesses = checked.filter(({ isGuess }) => isGuess);
    return [...unchecked, ...guesses]
      .sort((a, b) => a.line - b.line || a.column - b.column)
      .map((template) => {
        const doubt =
          'reason' in template
            ? `not checked: ${template.reason}`
            : `guessed: checked as ${template.label}, as the tag cannot be traced; the library setting decides it`;
        return `${placeIn(file, template)}: ${doubt}`;
      });
  });

const minorOf = (version: string): string => version.split('.', 2).join('.');

/** Undefined unless the whole range is past the newest minor release that the tables know. */
export function unknownVersionNote(library: LibraryName, range: string): string | undefined {
  const { displayName, newestKnown } = DEFINITIONS[library];
  const oldest = minVersion(range)?.version ?? newestKnown;
  return isLater(minorOf(oldest), minorOf(newestKnown))
    ? `${displayName} ${range} is newer than any release that this tool knows. It is judged like ${newestKnown}.`
    : undefined;
}

export const unknownVersionsOf = (results: readonly FileResult[]): string[] =>
  groupsOf(checkedIn(results), ({ label }) => label).flatMap(
    ([{ library, range }]) => (range && unknownVersionNote(library, range)) || [],
  );
