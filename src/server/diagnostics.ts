import { pathToFileURL } from 'node:url';
import {
  DiagnosticSeverity,
  type Diagnostic,
  type DiagnosticRelatedInformation,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ParseError, type Finding, type RelatedLocation } from '../analyzer/api-types.js';
import { withEvidence } from '../analyzer/findings.js';
import { docUrlOf, messageWithEvidence } from '../analyzer/in-words.js';
import { cachedFor } from '../memo.js';
import type { FileText } from '../project/disk-files.js';
import type { Check } from './check-document.js';
import { Ranges } from './ranges.js';

export const SERVER_NAME = 'command-stream-lint';

/** A document that has been checked, with the way to its positions. */
export interface Checked extends NonNullable<Check['done']> {
  document: TextDocument;
  ranges: Ranges;
}

const rangesIn = cachedFor(
  ({ path, text }: FileText) => new Ranges(TextDocument.create(path, '', 0, text)),
);

function informationOn(
  place: RelatedLocation,
  { document, ranges, linted, disk }: Checked,
): DiagnosticRelatedInformation {
  const { file, label } = place;
  if (file === linted.file.source.path)
    return { location: { uri: document.uri, range: ranges.ofSpan(place) }, message: label };
  const range = rangesIn(disk.read(file) ?? { path: file, text: '' }).ofSpan(place);
  return { location: { uri: pathToFileURL(file).href, range }, message: label };
}

export function diagnosticOf(finding: Finding, checked: Checked): Diagnostic {
  const { ruleId, severity, related } = finding;
  const href = docUrlOf(ruleId);
  return {
    range: checked.ranges.ofSpan(finding),
    severity: severity === 2 ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SERVER_NAME,
    code: ruleId ?? undefined,
    codeDescription: href ? { href } : undefined,
    message: messageWithEvidence(withEvidence(finding)),
    relatedInformation: related?.map((place) => informationOn(place, checked)),
  };
}

/** Text that does not parse is usual while typing, and the editor says so itself. So that is only a hint. */
export function diagnosticOfTrouble(trouble: Error, ranges: Ranges): Diagnostic {
  const isOfText = trouble instanceof ParseError;
  return {
    range: ranges.ofSpan(isOfText ? trouble : { line: 1, column: 1 }),
    severity: isOfText ? DiagnosticSeverity.Hint : DiagnosticSeverity.Error,
    source: SERVER_NAME,
    message: `This file's commands were not checked: ${trouble.message}`,
  };
}
