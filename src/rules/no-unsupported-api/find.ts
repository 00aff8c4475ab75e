import type { TSESTree as ES } from '@typescript-eslint/utils';
import { hasOption, optionsOf, type CommandRun } from '../../commands/command-runs.js';
import { usesOfMember, type CommandUse } from '../../commands/command-uses.js';
import { failureOf, handlerOf } from '../../commands/failures.js';
import { nodeOf } from '../../flow/source.js';
import type { Flow, Use } from '../../flow/types.js';
import { comparisonOf } from '../../javascript/conditions.js';
import { callsAndTemplatesIn, namesIn } from '../../javascript/find-nodes.js';
import { isWritten, nameOf, primitiveOf, withCasts, withObject } from '../../javascript/nodes.js';
import { fileOf } from '../../javascript/source-file.js';
import type { Library } from '../../libraries/library.js';
import { gapNamed, type Gap } from '../../libraries/running.js';
import { parseSpecifier } from '../../libraries/specifier.js';
import { unlessPastLimit } from '../../limits.js';
import { cachedFor } from '../../memo.js';
import { wordsIn } from '../../shell/statements.js';
import { entriesIn } from '../../tags/options.js';
import type { LibraryOrigin } from '../../tags/origin.js';
import { assignedTo } from '../../tags/switches.js';
import { holdsInUse, isBuiltIn } from '../../templates/runners.js';
import type { FileAnalysis } from '../../values/file-analysis.js';

/** A name in the code that its library lacks or ignores. */
export interface GapUse {
  gap: Gap;
  name: string;
  /** The member access, or the entry of an object or pattern. */
  node: ES.Node;
  /** The use, for a member of the command or its result. */
  use?: CommandUse;
}

const STATUS_NAMES = ['code', 'exitCode', 'status', 'ok', 'success', 'failed'];

/** The code allows for the member to be missing. */
function isProbed({ by, call }: CommandUse): boolean {
  const { parent } = withCasts(by);
  return (
    !!call?.optional ||
    (parent?.type === 'UnaryExpression' && parent.operator === 'typeof') ||
    isWritten(by)
  );
}

const isComparedWithNumber = ({ node }: Use): boolean =>
  typeof primitiveOf(comparisonOf(node)?.other) === 'number';

/** The member holds the name of an error of the system, and the code treats it as such. */
function isReadAsName(flow: Flow, use: CommandUse): boolean {
  const isForName = ({ node, by }: Use): boolean =>
    by.type === 'SwitchStatement' || typeof primitiveOf(comparisonOf(node)?.other) === 'string';
  const uses = usesOfMember(flow, use);
  return uses.some(isForName) && !uses.some(isComparedWithNumber);
}

function lateGapOf(run: CommandRun, { name, call }: CommandUse): Gap | undefined {
  const gap = gapNamed(run.library.running, 'late', name);
  if (!gap || hasOption(run, 'halt')) return undefined;
  const asksForDefault = call?.arguments.every((each) => primitiveOf(each) === 'pipe');
  return { ...gap, isNeedless: asksForDefault };
}

export function missingMembersOf(run: CommandRun): GapUse[] {
  const { library } = run;
  const found = run.uses.flatMap((use): GapUse[] => {
    const { stage, name = '', by } = use;
    const gap =
      ((stage === 'pending' || stage === 'result') && gapNamed(library.running, stage, name)) ||
      (stage === 'pending' && lateGapOf(run, use));
    return gap && !(gap.holdsErrorName && isReadAsName(run.file.flow, use))
      ? [{ gap, name, node: by, use }]
      : [];
  });
  const probed = new Set(found.flatMap(({ use, name }) => (use && isProbed(use) ? name : [])));
  // Code for several libraries or versions reads the status under each of its names.
  const readsStatus = run.uses.some(
    ({ stage, name }) => stage === 'result' && name === library.running.status[0],
  );
  return found.filter(
    ({ gap, name, use }) =>
      !probed.has(name) &&
      !(gap.on === 'result' && readsStatus && !use?.call && STATUS_NAMES.includes(name)),
  );
}

const countAwaitsIn = cachedFor(
  (block: ES.Node): number =>
    callsAndTemplatesIn(block).filter((node) => withCasts(node).parent?.type === 'AwaitExpression')
      .length,
);

/** `error.code === 1`, in a `catch` whose `try` waits for nothing else. */
export function missingErrorMembersOf(run: CommandRun): GapUse[] {
  const clause = handlerOf(run.uses);
  if (clause?.type !== 'CatchClause' || !clause.param || failureOf(run) !== 'throws') return [];
  const { flow } = run.file;
  const { block } = clause.parent;
  if (countAwaitsIn(block) > 1 || fileOf(block) !== run.file.source) return [];
  const uses = flow.usesOf({ node: clause.param, isTarget: true }).filter(({ frame }) => !frame);

  const { running } = run.library;
  const [status] = running.status;
  const alsoReadsStatus =
    !gapNamed(running, 'error', status) && uses.some(({ name }) => name === status);
  if (alsoReadsStatus) return [];
  return uses.flatMap((use) => {
    const { name = '', by } = use;
    const gap = gapNamed(running, 'error', name);
    return gap && usesOfMember(flow, use).some(isComparedWithNumber) ? { gap, name, node: by } : [];
  });
}

function rejectionOf({ file, library }: CommandRun, name: string, entry: ES.Node): Gap | undefined {
  const mayBe = (value: Gap['value']): boolean =>
    entry.type === 'Property' &&
    file.flow.sourcesOf(entry.value).some((source) => primitiveOf(nodeOf(source)) === value);
  return library.running.gaps.find(
    ({ on, names, value }) =>
      on === 'rejected' && names === name && (value === undefined || mayBe(value)),
  );
}

export function ignoredOptionsOf(run: CommandRun): GapUse[] {
  const { file, library } = run;
  return entriesIn(file.flow, optionsOf(run)).flatMap(({ key: name = '', node: entry }) => {
    const gap = gapNamed(library.running, 'option', name) ?? rejectionOf(run, name, entry);
    // An option from another file is reported where this one hands it over.
    const node = [entry, ...optionsOf(run).map((each) => each.node)].find(
      (each) => fileOf(each) === file.source,
    );
    if (!gap || !node) return [];
    const isAlsoSpelledRight =
      gap.on === 'option' &&
      gap.remedy &&
      'option' in gap.remedy &&
      hasOption(run, gap.remedy.option);
    return { gap: isAlsoSpelledRight ? { ...gap, isNeedless: true } : gap, name, node };
  });
}

const SETTING_NAMES = 'cwd env quiet verbose shell prefix nothrow throws timeout preferLocal'.split(
  ' ',
);

/** Assignments such as `$.cwd = folder`, each with the library of that tag. */
export function ignoredSettingsIn(file: FileAnalysis): (GapUse & { library: Library })[] {
  const assigned = namesIn(file.source, SETTING_NAMES).filter(
    (name) => withObject(name) !== name && assignedTo(name),
  );
  return assigned.flatMap((node) => {
    const tag = unlessPastLimit(() => file.tags.switches.tagBefore(node));
    if (!tag || tag.isIndirect || tag.hasAlternative) return [];
    const { library } = file.tags.useOf(tag, node);
    const name = nameOf(node) ?? '';
    const gap = gapNamed(library.running, 'setting', name);
    return gap ? { gap, name, node: withObject(node), library } : [];
  });
}

/** Imports of a name that the library's version does not export. */
export function missingExportsIn({
  source,
  tags,
}: FileAnalysis): (GapUse & { library: Library })[] {
  return source.ast.body.flatMap((statement) => {
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') return [];
    const module = parseSpecifier(statement.source.value);
    if (!module?.packageName) return [];
    const origin: LibraryOrigin = {
      kind: 'library',
      role: 'module',
      module: { ...module, from: source.path },
      reason: 'it is imported',
    };
    const library = unlessPastLimit(() => tags.useOf(origin, statement))?.library;
    return statement.specifiers.flatMap((node) => {
      const isValue = node.type === 'ImportSpecifier' && node.importKind !== 'type';
      const name = isValue ? nameOf(node.imported) : undefined;
      const gap = library && gapNamed(library.running, 'export', name);
      return gap && name ? { gap, name, node, library } : [];
    });
  });
}

/** It has a `cwd` option that the programs of its chain do not get. */
export function ignoresFolder(run: CommandRun): boolean {
  const { template, library, inner } = run;
  if (!template || inner || !library.running.chainIgnoresFolder?.isInUse) return false;
  return (
    hasOption(run, 'cwd') &&
    !hasOption(run, 'shellOperators') &&
    holdsInUse(template, ({ runner }) => runner === 'list') &&
    wordsIn(template.script, template.script.commands[0])[0] !== 'cd' &&
    template.script.statements.some(({ pipelines }) =>
      pipelines.some(({ stages: [command, next] }) => !next && !isBuiltIn(template, command)),
    )
  );
}
