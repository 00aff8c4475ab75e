import type { TSESTree as ES } from '@typescript-eslint/utils';
import { nodeOf, stepsOf } from '../flow/source.js';
import type { Flow } from '../flow/types.js';
import { nameOf } from '../javascript/nodes.js';
import { DEFINITIONS } from '../libraries/definitions.js';
import type { Role } from '../libraries/types.js';
import { LIMITS } from '../limits.js';
import { onlyItem } from '../lists.js';
import { libraryLoadedBy } from './library-loads.js';
import { FOREIGN, type Origin } from './origin.js';
import { untraceable } from './untraced-tags.js';

/** What reading a type needs to know of values. */
interface Tracing {
  readonly flow: Flow;
  of(node: ES.Node): Origin;
  member(origin: Origin, key: string | undefined, site: ES.Node): Origin;
}

function ofLibrary(specifier: string, role: Role, at: ES.Node): Origin | undefined {
  const module = libraryLoadedBy(at, specifier);
  return module && { kind: 'library', role, module, reason: `its type comes from '${specifier}'` };
}

function ofTypeName(specifier: string, name: string | undefined, at: ES.Node): Origin | undefined {
  const tag = ofLibrary(specifier, 'tag', at);
  const isTagType =
    tag?.kind === 'library' && DEFINITIONS[tag.module.library].tagTypes?.includes(name ?? '');
  return isTagType ? tag : undefined;
}

/** The value that `typeof` names. */
function ofQueried(tracer: Tracing, name: ES.Node): Origin {
  if (name.type !== 'TSImportType') return tracer.of(name);
  const module = ofLibrary(name.source.value, 'module', name) ?? FOREIGN;
  return name.qualifier ? tracer.member(module, nameOf(name.qualifier), name) : module;
}

function ofType(tracer: Tracing, type: ES.Node | undefined, followed: number): Origin | undefined {
  const inner = (node: ES.Node | undefined): Origin | undefined =>
    ofType(tracer, node, followed + 1);
  if (followed > LIMITS.typeNames) return undefined;
  switch (type?.type) {
    case 'TSTypeQuery':
      return ofQueried(tracer, type.exprName);
    case 'TSImportType':
      return ofTypeName(
        type.source.value,
        type.qualifier ? nameOf(type.qualifier) : undefined,
        type,
      );
    case 'TSTypeLiteral':
      return { ...untraceable(type), members: type.members };
    case 'TSInterfaceDeclaration':
      return { ...untraceable(type), members: type.body.body };
    case 'TSTypeAliasDeclaration':
      return inner(type.typeAnnotation);
    case 'TSUnionType':
      return type.types.map(inner).find(Boolean);
    case 'TSTypeReference': {
      const source = onlyItem(tracer.flow.sourcesOf(type.typeName));
      if (source?.start.kind !== 'package') return source && inner(nodeOf(source));
      const name = stepsOf(source).find((step) => step.kind === 'member')?.key;
      return ofTypeName(source.start.specifier, name, type);
    }
    default:
      return undefined;
  }
}

/** The tag that an annotation shows a value to be, or the properties that may be one. */
export function originByType(tracer: Tracing, annotated: ES.Node | undefined): Origin | undefined {
  const annotation =
    annotated && 'typeAnnotation' in annotated ? annotated.typeAnnotation : undefined;
  const origin =
    annotation?.type === 'TSTypeAnnotation'
      ? ofType(tracer, annotation.typeAnnotation, 0)
      : undefined;
  if (origin?.kind !== 'library')
    return origin?.kind === 'untraceable' && origin.members ? origin : undefined;
  // Whoever hands it in may have bound options to it.
  return { ...origin, site: undefined, options: undefined, isIndirect: true };
}
