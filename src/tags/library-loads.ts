import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodesMatching } from '../javascript/find-nodes.js';
import { literalText } from '../javascript/nodes.js';
import { fileOf, sourceTextOf, type SourceFile } from '../javascript/source-file.js';
import { PACKAGE_PATTERN } from '../libraries/definitions.js';
import { NEWEST_PIN, parseSpecifier, type LibraryModule } from '../libraries/specifier.js';
import { cachedFor } from '../memo.js';
import { fetchesNewest, loadedBy } from '../project/module-loads.js';

const PACKAGE_NAMES = new RegExp(PACKAGE_PATTERN, 'g');

/** What a specifier in `load` says of a library, with the version that its loader implies. */
export function libraryLoadedBy(load: ES.Node, specifier: string): LibraryModule | undefined {
  const module = parseSpecifier(specifier);
  if (!module) return undefined;
  const pin = module.pin ?? (fetchesNewest(load) ? NEWEST_PIN : undefined);
  return { ...module, pin, from: fileOf(load).path };
}

export interface Load {
  module: LibraryModule;
  /** The statement that loads it also takes a `$`. */
  takesTag: boolean;
}

/** The shell libraries that a file loads. */
export const loadsIn = cachedFor((file: SourceFile): Load[] =>
  nodesMatching(file, PACKAGE_NAMES).flatMap((node) => {
    const { parent } = node;
    const module =
      parent && loadedBy(parent) === node && libraryLoadedBy(parent, literalText(node) ?? '');
    if (!module) return [];
    let statement: ES.Node = node;
    while (statement.parent && !/Declaration|Statement/.test(statement.type))
      statement = statement.parent;
    return [{ module, takesTag: /\$(?![\w{])/.test(sourceTextOf(statement)) }];
  }),
);
