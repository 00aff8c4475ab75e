import { diffLines } from 'diff';
import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver/node';
import type { Finding, FindingRewrite } from '../analyzer/api-types.js';
import type { Edit } from '../edits/edit.js';
import { diagnosticOf, SERVER_NAME, type Checked } from './diagnostics.js';
import { disablingEdits } from './disable-comment.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.${SERVER_NAME}`;

const editOf = ({ document, ranges }: Checked, edits: readonly Edit[]): CodeAction['edit'] => ({
  changes: { [document.uri]: edits.map((edit) => ranges.editOf(edit)) },
});

function titleOf({ safety, description, risk }: FindingRewrite, { ruleId }: Finding): string {
  if (safety === 'safe') return ruleId ? `Fix ${ruleId}` : description;
  return risk ? `${description} Risk: ${risk}` : description;
}

function quickFixesFor(finding: Finding, checked: Checked): CodeAction[] {
  const { ruleId, rewrites = [] } = finding;
  const shared = { kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(finding, checked)] };
  const fixes = rewrites.map((rewrite) => ({
    ...shared,
    title: titleOf(rewrite, finding),
    isPreferred: rewrite.safety === 'safe',
    edit: editOf(checked, [rewrite.fix]),
  }));
  if (!ruleId) return fixes;
  const [offset] = checked.ranges.offsetsOf(finding);
  const edits = disablingEdits(checked.linted.file.source, ruleId, offset);
  return [...fixes, { ...shared, title: `Disable ${ruleId} here`, edit: editOf(checked, edits) }];
}

/** Only the lines that differ, so that the cursor and the marks stay where they are. */
function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? offset : offset + value.length;
    const replaced = added && edits.at(-1)?.range[1] === offset ? edits.pop() : undefined;
    if (added || removed)
      edits.push({ range: replaced?.range ?? [offset, end], text: added ? value : '' });
    offset = end;
  }
  return edits;
}

function fixAll(checked: Checked): CodeAction[] {
  const { linter, linted } = checked;
  // As on the command line, a broken config may have hidden what forbids a fix.
  if (linted.broken) return [];
  const fixed = linter.fix(linted, { wants: () => true, isUnsafe: false }).linted;
  const edits = editsBetween(linted.file.source.text, fixed.file.source.text);
  if (edits.length === 0) return [];
  const title = `Apply all safe fixes of ${SERVER_NAME}`;
  return [{ title, kind: FIX_ALL, edit: editOf(checked, edits) }];
}

export function actionsFor(checked: Checked, { range, context }: CodeActionParams): CodeAction[] {
  const { linted, ranges } = checked;
  const isWanted = (kind: string): boolean =>
    context.only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? true;
  // Some editors ask for the cursor's place, and list the diagnostics of its whole line.
  const asked = [
    range,
    ...context.diagnostics.flatMap((each) => (each.source === SERVER_NAME ? each.range : [])),
  ];
  const findings = linted.findings.filter((finding) => {
    const [start, end] = ranges.offsetsOf(finding);
    return asked.some(
      (each) => start <= ranges.offsetAt(each.end) && ranges.offsetAt(each.start) <= end,
    );
  });
  // An editor may ask on every move of the cursor, and fixing all means linting again.
  const offersAll = context.only ? isWanted(FIX_ALL) : findings.length > 0;
  return [
    ...(isWanted(CodeActionKind.QuickFix)
      ? findings.flatMap((finding) => quickFixesFor(finding, checked))
      : []),
    ...(offersAll ? fixAll(checked) : []),
  ];
}
