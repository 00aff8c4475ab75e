import type { ConstructUse } from '../shell/types.js';
import type { Template } from './template.js';

/** The first use of each kind of syntax that the library lacks, and every pair of useless quotes. */
export function missingConstructsOf(template: Template): ConstructUse[] {
  const { library, script } = template;
  if (library.lacks.size === 0) return [];
  const inScripts = new Set(
    template.arguments.flatMap((each) => (each.script || each.mayBeScript ? [each.word] : [])),
  );
  // A program such as ssh joins its arguments, so its shell reads quotes around any but the first.
  const rejoined = new Set(
    template.scripts.flatMap(({ source, arguments: all }) =>
      source.takesRest ? all.slice(1).map(({ word }) => word) : [],
    ),
  );
  const seen = new Set<string>();
  return script.constructs.filter(({ construct, word, run }) => {
    if (!library.lacks.has(construct)) return false;
    if (word && rejoined.has(word)) return false;
    if (run) return run.segments.every(({ kind }) => kind === 'text');
    // With no shell here, a sign in a script is for the shell that the script goes to.
    if (word && inScripts.has(word)) return false;
    const isFirst = !seen.has(construct);
    seen.add(construct);
    return isFirst;
  });
}
