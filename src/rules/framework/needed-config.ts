import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodeOf } from '../../flow/source.js';
import { unlessPastLimit } from '../../limits.js';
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

/** The tag, or the factory that makes it, comes from an import that could not be followed. */
function behindTag({ flow }: FileAnalysis, tag: ES.Node): BrokenConfig | undefined {
  const sources = unlessPastLimit(() =>
    flow.sourcesOf(tag).flatMap((source) => {
      const node = nodeOf(source);
      return node?.type === 'CallExpression' ? flow.sourcesOf(node.callee) : source;
    }),
  );
  return sources
    ?.map(({ start }) => (start.kind === 'unread' ? start.broken : undefined))
    .find(Boolean);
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
