import type { TSESTree as ES } from '@typescript-eslint/utils';
import type { BrokenConfig } from '../../project/manifest.js';
import type { Template } from '../../templates/template.js';
import type { FileAnalysis } from '../../values/file-analysis.js';

/** A broken config, and the tag of a template that may be misjudged or missed for it. */
export interface NeededConfig {
  broken: BrokenConfig;
  tag: ES.Node;
}

/** Any import may flip a switch, whether or not a value is traced into it. */
function behindImports({ source, project }: FileAnalysis): BrokenConfig | undefined {
  for (const statement of source.ast.body) {
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') continue;
    const found = project.disk.resolver.resolve(statement.source.value, source.path);
    if (found.kind === 'unread' && found.broken) return found.broken;
  }
  return undefined;
}

function behindTag(file: FileAnalysis, tag: ES.Node): BrokenConfig | undefined {
  const found = file.tags.definitions.of(tag);
  if (!found) return undefined;
  if (!('type' in found)) return found.kind === 'unread' ? found.broken : undefined;
  const inner = found.type === 'CallExpression' && file.tags.definitions.of(found.callee);
  return inner && 'broken' in inner ? inner.broken : undefined;
}

/** Asked once a file is linted. `otherTags` are those that are not known to be a shell's. */
export function neededConfigOf(
  file: FileAnalysis,
  templates: readonly Template[],
  otherTags: readonly ES.Node[],
): NeededConfig | undefined {
  const [first] = templates;
  if (first) {
    const ofVersion = templates.find(({ version }) => version.broken)?.version.broken;
    const broken = ofVersion ?? file.project.broken ?? behindImports(file);
    return broken && { broken, tag: first.node.tag };
  }
  for (const tag of file.project.broken ? otherTags : []) {
    const broken = behindTag(file, tag);
    if (broken) return { broken, tag };
  }
  return undefined;
}
