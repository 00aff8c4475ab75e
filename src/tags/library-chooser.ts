import path from 'node:path';
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { namesIn } from '../javascript/find-nodes.js';
import { accessOn, callOf, lastNameOf, literalText, withObject } from '../javascript/nodes.js';
import { variableOf } from '../javascript/scopes.js';
import type { SourceFile } from '../javascript/source-file.js';
import {
  DEFAULT_LIBRARY,
  DEFINITIONS,
  SCRIPT_RUNNERS,
  LIBRARY_MENTION,
} from '../libraries/definitions.js';
import { isLocalSpecifier, parseSpecifier, type LibraryModule } from '../libraries/specifier.js';
import { LIBRARY_NAMES, type LibraryName } from '../libraries/types.js';
import { onlyItem } from '../lists.js';
import { cachedFor, remember } from '../memo.js';
import type { Project } from '../project/project.js';
import { loadsIn, type Load } from './library-loads.js';

export interface Choice {
  module: LibraryModule;
  reason: string;
  isGuess?: boolean;
}

/** Whether the `modules` setting lists a specifier, as written or as a path from ESLint's folder. */
export function isConfiguredModule(
  { disk: { cwd }, settings: { modules = [] } }: Project,
  specifier: string,
  from: SourceFile,
): boolean {
  if (modules.includes(specifier)) return true;
  if (!specifier.startsWith('.') || modules.length === 0) return false;
  const withoutExtension = (file: string): string =>
    file.replace(/(?:[\\/]index)?\.[cm]?[jt]sx?$/, '');
  const target = withoutExtension(path.resolve(from.path, '..', specifier));
  return modules.some(
    (each) => isLocalSpecifier(each) && withoutExtension(path.resolve(cwd, each)) === target,
  );
}

/** One of a library's `telltales` is in the code. */
function shows(file: SourceFile, telltale: string): boolean {
  const [object = '', key = '', isTag] = telltale.split(/[.`]/);
  if (!file.text.includes(key || object)) return false;
  return namesIn(file, [key || object]).some((name) => {
    const access = withObject(name);
    if (!key) return access === name && !!(accessOn(name) ?? callOf(name)) && !variableOf(name);
    if (access.type !== 'MemberExpression' || (object && lastNameOf(access.object) !== object))
      return false;
    return isTag === undefined || access.parent.type === 'TaggedTemplateExpression';
  });
}

function showsTelltale(file: SourceFile, library: LibraryName): boolean {
  const { telltales = [], globals = [], comesWith = [] } = DEFINITIONS[library];
  const isImported = (node: ES.Node): boolean =>
    node.type === 'ImportDeclaration' && comesWith.includes(node.source.value);
  return (
    shebangOf(file).map(withoutVersion).includes(library) ||
    file.ast.body.some(isImported) ||
    [...telltales, ...globals].some((each) => shows(file, each))
  );
}

const libraryToldBy = cachedFor(
  (file: SourceFile): LibraryName | null =>
    LIBRARY_NAMES.find((name) => showsTelltale(file, name)) ?? null,
);

/** The words of the line that names the file's runner. */
const shebangOf = ({ text }: SourceFile): string[] =>
  (/^#!(.*)/.exec(text)?.[1] ?? '').split(/[\s/]/);

const withoutVersion = (word: string): string => word.replace(/@.*/, '');

/** As a browser test does, with a global `$('.button')` and no template. */
const onlySelects = cachedFor((file: SourceFile): boolean => {
  const dollars = namesIn(file, ['$']).map(withObject);
  return (
    dollars.some((each) => literalText(callOf(each)?.arguments[0]) !== undefined) &&
    !dollars.some(({ parent }) => parent?.type === 'TaggedTemplateExpression')
  );
});

/** Decides what a `$` of untraceable origin is, from what its file and the project show. */
export class LibraryChooser {
  private readonly choices = new Map<SourceFile, Choice | null>();

  constructor(private readonly project: Project) {}

  /** The library whose exports are global in a file, by shebang or by import. */
  globalLibrary(file: SourceFile): Choice | undefined {
    for (const word of shebangOf(file)) {
      const runner = SCRIPT_RUNNERS.get(withoutVersion(word));
      if (!runner) continue;
      // A runner that imitates the library says nothing of its version.
      const named = parseSpecifier(word);
      const module =
        named?.library === runner ? { ...named, from: file.path } : { library: runner };
      return { module, reason: 'the shebang names its runner' };
    }
    const definesGlobals = ({ module }: Load): boolean => !!module.definesGlobals;
    const load =
      loadsIn(file).find(definesGlobals) ??
      this.loadsAround(file, /\/globals\b/).find(definesGlobals);
    if (load) return { module: load.module, reason: 'its globals are loaded' };
    const { settings, disk } = this.project;
    const declared =
      settings.library || loadsIn(file).some(({ takesTag }) => takesTag) || onlySelects(file)
        ? []
        : disk.packages.librariesAround(file.path);
    const library = declared.includes(DEFAULT_LIBRARY)
      ? undefined
      : declared.find((name) => [...SCRIPT_RUNNERS.values()].includes(name));
    return (
      library && {
        module: { library, packageName: library, from: file.path },
        reason: "of the project's libraries, only this has a global $",
      }
    );
  }

  /** Undefined where the project has libraries that quote differently, and nothing tells which. */
  libraryOf(file: SourceFile): Choice | undefined {
    return remember(this.choices, file, () => this.choose(file) ?? null) ?? undefined;
  }

  private choose(file: SourceFile): Choice | undefined {
    const chosen = (library: LibraryName, reason: string, loads = loadsIn(file)): Choice => {
      const load = loads.find(({ module }) => module.library === library);
      const [packageName] = DEFINITIONS[library].packages;
      return { module: load?.module ?? { library, packageName, from: file.path }, reason };
    };
    const onlyLoaded = (loads: Load[], reason: string): Choice | undefined => {
      const library = onlyItem([
        ...new Set(loads.flatMap(({ module, takesTag }) => (takesTag ? module.library : []))),
      ]);
      return library && chosen(library, reason, loads);
    };
    const { settings, disk } = this.project;
    if (settings.library) return chosen(settings.library, 'the library setting names it');
    const folders = file.path.split(path.sep);
    const host = LIBRARY_NAMES.find((name) =>
      folders.includes(DEFINITIONS[name].pluginFolder ?? '/'),
    );
    if (host) return chosen(host, `a plugin in ${DEFINITIONS[host].pluginFolder} is given its $`);
    const loaded =
      onlyLoaded(loadsIn(file), 'the file loads no other $') ??
      onlyLoaded(
        this.loadsAround(file, LIBRARY_MENTION),
        'the files that it imports load no other $',
      );
    if (loaded) return loaded;

    const declared = disk.packages.librariesAround(file.path);
    const only = onlyItem(declared);
    if (only) return chosen(only, "it is the project's only shell library");
    const told = libraryToldBy(file);
    if (told) return chosen(told, 'the file uses what only this library has');
    // A helper may use `Bun.` or `Deno.` beside command-stream, which runs on both.
    const toldAround = !declared.includes(DEFAULT_LIBRARY) && this.toldByImports(file);
    if (toldAround)
      return chosen(toldAround, 'a file that it imports uses what only this library has');
    const [guess = DEFAULT_LIBRARY] = declared;
    if (guess !== DEFAULT_LIBRARY && declared.includes('bun')) return undefined;
    return {
      ...chosen(guess, 'the tag cannot be traced, and nothing names another library'),
      isGuess: true,
    };
  }

  private toldByImports(file: SourceFile): LibraryName | undefined {
    return onlyItem(
      LIBRARY_NAMES.filter((name) => {
        const { telltales = [] } = DEFINITIONS[name];
        const inText = new RegExp(telltales.join('|').replace(/[$.]/g, '\\$&'));
        const candidates =
          telltales.length > 0 ? this.project.importedMentioning(file, inText) : [];
        return candidates.some((other) => telltales.some((each) => shows(other, each)));
      }),
    );
  }

  private loadsAround(file: SourceFile, sign: RegExp): Load[] {
    return this.project.importedMentioning(file, sign).flatMap(loadsIn);
  }
}
