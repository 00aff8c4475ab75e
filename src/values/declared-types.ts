// What type annotations alone say, which needs no type information.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { literalText, nameOf } from '../javascript/nodes.js';
import type { DefinitionFinder } from '../project/definition-finder.js';
import {
  anyText,
  arrayOf,
  BOOLEAN,
  fixed,
  NULLISH,
  NUMBER,
  objectOf,
  union,
  unknown,
} from './constructors.js';
import type { Value } from './shapes.js';

interface Annotated {
  type: string;
  typeAnnotation?: ES.TSTypeAnnotation;
  optional?: boolean;
}

/** Enough for an alias in an interface. Types may refer to each other without end. */
const MAX_NAMES_FOLLOWED = 2;

class AnnotationReader {
  /** `node` is blamed for whatever the type leaves open. */
  constructor(
    private readonly definitions: DefinitionFinder,
    private readonly node: ES.Node,
    private readonly namesFollowed = 0,
  ) {}

  ofAnnotated({ typeAnnotation, optional }: Annotated): Value {
    const value = this.ofType(typeAnnotation?.typeAnnotation);
    return optional ? [...value, ...NULLISH] : value;
  }

  ofType(type: ES.TypeNode | undefined): Value {
    const { node } = this;
    switch (type?.type) {
      case 'TSStringKeyword':
        return anyText(node);
      case 'TSNumberKeyword':
      case 'TSBigIntKeyword':
        return NUMBER;
      case 'TSBooleanKeyword':
        return BOOLEAN;
      case 'TSUndefinedKeyword':
      case 'TSNullKeyword':
        return NULLISH;
      case 'TSLiteralType': {
        const text = literalText(type.literal);
        return text === undefined ? unknown(node) : fixed(text);
      }
      case 'TSUnionType':
        return union(type.types.map((each) => this.ofType(each)));
      case 'TSArrayType':
        return [arrayOf(this.ofType(type.elementType))];
      case 'TSTupleType':
        return [arrayOf(union(type.elementTypes.map((each) => this.ofType(each))))];
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.ofType(type.typeAnnotation) : unknown(node);
      case 'TSTypeLiteral':
        return this.ofMembers(type.members);
      case 'TSTypeReference':
        return this.ofName(type.typeName, type.typeArguments?.params[0]);
      default:
        return unknown(node);
    }
  }

  private ofMembers(members: readonly ES.TypeElement[]): Value {
    const properties = members.flatMap((member): [string, Value][] => {
      const name = 'key' in member ? nameOf(member.key) : undefined;
      return name === undefined ? [] : [[name, this.ofAnnotated(member)]];
    });
    return [objectOf(this.node, new Map(properties), true)];
  }

  private ofName(name: ES.Node, argument: ES.TypeNode | undefined): Value {
    const { definitions, node, namesFollowed } = this;
    if (name.type !== 'Identifier') return unknown(node);
    if (/^(?:Readonly)?Array$/.test(name.name)) return [arrayOf(this.ofType(argument))];
    if (namesFollowed >= MAX_NAMES_FOLLOWED) return unknown(node);
    const inner = new AnnotationReader(definitions, node, namesFollowed + 1);
    const declared = definitions.nodeOf(name);
    if (declared?.type === 'TSTypeAliasDeclaration') return inner.ofType(declared.typeAnnotation);
    return declared?.type === 'TSInterfaceDeclaration'
      ? inner.ofMembers(declared.body.body)
      : unknown(node);
  }
}

export const annotatedValue = (
  definitions: DefinitionFinder,
  annotated: Annotated,
  node: ES.Node,
): Value => new AnnotationReader(definitions, node).ofAnnotated(annotated);

/** A cast proves nothing about the text, but one to an array is believed: that only holds fixes back. */
export function assertedValue(
  definitions: DefinitionFinder,
  value: Value,
  type: ES.TypeNode | undefined,
): Value {
  return value.map((shape) => {
    if (shape.kind !== 'unknown') return shape;
    const cast = new AnnotationReader(definitions, shape.node).ofType(type);
    const asserted = { ...shape, isAsserted: true };
    return cast.some(({ kind }) => kind === 'array') ? arrayOf([asserted]) : asserted;
  });
}
