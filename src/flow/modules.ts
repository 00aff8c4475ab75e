// Values that come from another file or a package.
import path from 'node:path';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { WriteSource } from '../javascript/bindings.js';
import { exportsOf } from '../javascript/module-exports.js';
import { literalText } from '../javascript/nodes.js';
import { fileOf, type SourceFile } from '../javascript/source-file.js';
import { UNKNOWN_PIN } from '../libraries/specifier.js';
import { loadedBy } from '../project/module-loads.js';
import type { Imported } from '../project/project.js';
import { constantOf, definitionOf, partOf, startingAt, unknownAt } from './source.js';
import type { Access, Flow, Frame, Source } from './types.js';

/** The specifier that an expression spells. In `name@${version}`, the version may be unknown. */
function specifierText(flow: Flow, given: ES.Node, frame: Frame | undefined): string | undefined {
  const pinned = (head: string | undefined, pin: ES.Node | undefined): string | undefined =>
    head?.endsWith('@') ? head + (constantOf(flow, pin, frame) ?? UNKNOWN_PIN) : undefined;

  const node = definitionOf(flow, given, frame);
  if (node?.type === 'BinaryExpression') return pinned(literalText(node.left), node.right);
  if (node?.type !== 'TemplateLiteral' || node.expressions.length === 0) return literalText(node);
  return pinned(node.quasis[0]?.value.raw, node.expressions[0]);
}

function sourcesOfImported(flow: Flow, found: Imported, node: ES.Node): readonly Source[] {
  if (found.kind === 'file') return startingAt({ kind: 'module', node, file: found.file });
  if (found.kind !== 'export') return startingAt({ ...found, node });
  const sources = found.writes.flatMap((write) => flow.writtenBy(write));
  // Only exports that run in a circle have no source.
  return sources.length > 0
    ? sources
    : startingAt({ kind: 'unread', node, specifier: path.basename(found.file.path) });
}

/** A module as `import * as` gives it. `load` is the statement or call that loads it. */
function moduleAt(flow: Flow, specifier: string, load: ES.Node): readonly Source[] {
  const from = fileOf(load);
  const found: Imported = flow.isOpaque(specifier, from)
    ? { kind: 'package', specifier }
    : flow.project.moduleAt(specifier, from);
  return sourcesOfImported(flow, found, load);
}

/** What `require()` gives: the module, or what it has put in the place of its exports. */
function wholeOf(flow: Flow, module: Source): readonly Source[] {
  const { start } = module;
  const whole = start.kind === 'module' ? exportsOf(start.file).whole : [];
  const isTable = whole.every(({ target }) => target.type === 'ObjectExpression');
  return isTable ? [module] : whole.flatMap((write) => flow.writtenBy(write));
}

export function moduleNamedBy(
  flow: Flow,
  name: ES.Node,
  load: ES.Node,
  frame: Frame | undefined,
): readonly Source[] {
  const specifier = specifierText(flow, name, frame);
  if (specifier === undefined) return unknownAt(load);
  return moduleAt(flow, specifier, load).flatMap((module) => wholeOf(flow, module));
}

/** The module that a call loads, if it loads one. */
export function loadedAt(
  flow: Flow,
  node: ES.Node,
  frame: Frame | undefined,
): readonly Source[] | undefined {
  const name = loadedBy(node);
  return name && moduleNamedBy(flow, name, node, frame);
}

export function importedBy(
  flow: Flow,
  { specifier, declaration, name }: WriteSource & { kind: 'import' },
  node: ES.Node,
): readonly Source[] {
  return moduleAt(flow, specifier, declaration).flatMap((module) =>
    name === undefined
      ? wholeOf(flow, module)
      : flow.membersOf(module, { key: name, node, site: declaration }),
  );
}

export function exportedBy(
  flow: Flow,
  file: SourceFile,
  name: string,
  access: Access,
): readonly Source[] {
  const found = flow.project.exportOf(file, name);
  if (found.kind === 'file' || found.kind === 'export')
    return sourcesOfImported(flow, found, access.node);
  // It comes, or may come, through an `export *` of something that is not read.
  const node = found.kind === 'package' ? (found.from ?? file).ast : access.node;
  return sourcesOfImported(flow, found, node).flatMap((module) =>
    partOf(module, { kind: 'member', ...access }),
  );
}
