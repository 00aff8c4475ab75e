import type { TSESTree as ES } from '@typescript-eslint/utils';
import { suggests } from '../javascript/name-hints.js';
import { dottedNameOf, lastNameOf } from '../javascript/nodes.js';
import { fileOf } from '../javascript/source-file.js';
import { GLOBAL_MODULES } from '../libraries/definitions.js';
import type { Project } from '../project/project.js';
import { isConfiguredModule, LibraryChooser } from './library-chooser.js';
import {
  FOREIGN,
  libraryMember,
  NONE,
  type Origin,
  type Supplier,
  type Untraceable,
} from './origin.js';

export const GLOBAL_SCOPE = 'the global scope';
const GLOBAL_OBJECTS = new Set(['globalThis', 'global']);

export const untraceable = (supplier: Supplier): Untraceable => ({ kind: 'untraceable', supplier });

/** Tells a tag by its name, where tracing has come to an end. `at` is the node that names it. */
export class UntracedTags {
  private readonly chooser: LibraryChooser;

  constructor(private readonly project: Project) {
    this.chooser = new LibraryChooser(project);
  }

  named(from: Untraceable, name: string | undefined, at: ES.Node): Origin {
    if (name === '$') return this.assumed(from, at);
    return suggests(name, 'domObject') ? FOREIGN : { ...from, name };
  }

  member(from: Untraceable, key: string | undefined, at: ES.Node): Origin {
    const isGlobal = from.supplier === GLOBAL_SCOPE && GLOBAL_OBJECTS.has(from.name ?? '');
    return isGlobal && key
      ? this.global(key, at)
      : this.named({ ...from, members: undefined }, key, at);
  }

  global(name: string, at: ES.Node): Origin {
    if (name === 'undefined') return NONE;
    if (name === 'String') return FOREIGN;
    const library = GLOBAL_MODULES.get(name);
    const runner = name === 'quote' && this.chooser.globalLibrary(fileOf(at));
    if (runner) return libraryMember({ kind: 'library', role: 'module', ...runner }, name);
    if (!library) return this.named(untraceable(GLOBAL_SCOPE), name, at);
    const module = { library, packageName: library, from: fileOf(at).path };
    return { kind: 'library', role: 'module', module, reason: `the ${name} global` };
  }

  /** What the `tags` setting makes of a node. */
  configuredTag(node: ES.Node): Origin | undefined {
    const isListed = this.project.settings.tags?.some(
      (tag) => tag === lastNameOf(node) || tag === dottedNameOf(node),
    );
    return isListed ? this.assumed(untraceable('the tags setting'), node) : undefined;
  }

  /** What the `modules` setting makes of a specifier. */
  configuredModule(specifier: string, at: ES.Node): Origin | undefined {
    const choice =
      isConfiguredModule(this.project, specifier, fileOf(at)) && this.chooser.libraryOf(fileOf(at));
    return choice ? { kind: 'library', role: 'module', ...choice, isIndirect: true } : undefined;
  }

  private assumed({ supplier, unread }: Untraceable, at: ES.Node): Origin {
    const file = fileOf(at);
    const global = supplier === GLOBAL_SCOPE && this.chooser.globalLibrary(file);
    if (global) return { kind: 'library', role: 'tag', ...global };
    const choice = this.chooser.libraryOf(file);
    if (!choice) return FOREIGN;
    // The library setting is the author's word on what such a module exports.
    const doubt = this.project.settings.library ? undefined : unread;
    return {
      kind: 'library',
      role: 'tag',
      ...choice,
      assumedFrom: supplier,
      isIndirect: true,
      unread: doubt,
    };
  }
}
