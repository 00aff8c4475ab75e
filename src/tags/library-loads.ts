import type { TSESTree as ES } from '@typescript-eslint/utils';
import { functionOf } from '../flow/source.js';
import type { Flow } from '../flow/types.js';
import { namesIn, nodesMatching } from '../javascript/find-nodes.js';
import { ancestorsInFunction, literalText } from '../javascript/nodes.js';
import { encloses, fileOf, type SourceFile } from '../javascript/source-file.js';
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

function takesTag(load: ES.Node): boolean {
  const statement = [load, ...ancestorsInFunction(load)].find(
    ({ type }) =>
      type === 'ImportDeclaration' ||
      type === 'VariableDeclaration' ||
      type === 'ExpressionStatement',
  );
  return !!statement && namesIn(fileOf(load), ['$']).some((name) => encloses(statement, name));
}

/** The shell libraries that a file loads. */
export const loadsIn = cachedFor((file: SourceFile): Load[] =>
  nodesMatching(file, PACKAGE_NAMES).flatMap((node) => {
    const { parent } = node;
    const module =
      parent && loadedBy(parent) === node && libraryLoadedBy(parent, literalText(node) ?? '');
    if (!module) return [];
    return [{ module, takesTag: takesTag(parent) }];
  }),
);

/** A loader of the project's own may turn `name` into `name@version`. */
export function mayAddPin(flow: Flow, load: ES.CallExpression): boolean {
  const loader = flow.sourcesOf(load.callee).map(functionOf).find(Boolean);
  const isPin = (text: string | undefined): boolean =>
    !!text && (text.endsWith('@') || text.includes('command-stream@'));
  return (
    !!loader &&
    nodesMatching(fileOf(loader), /@/g).some((node) =>
      isPin(node.type === 'TemplateElement' ? node.value.raw : literalText(node)),
    )
  );
}
