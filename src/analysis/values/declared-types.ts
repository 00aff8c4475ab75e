// What type annotations alone say, which needs no type information.
import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import { literalText, nameOf } from '../ast.js';
import { variableOf } from '../scopes.js';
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
} from './build.js';
import type { Value } from './types.js';

type Annotated = Pick<ES.TypeMember, 'typeAnnotation' | 'optional'>;

/** Enough for an alias in an interface. Types may refer to each other without end. */
const MAX_NAMES_FOLLOWED = 2;

class AnnotationReader {
  /** `node` is blamed for whatever the type leaves open. */
  constructor(
    private readonly sourceCode: SourceCode,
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

  private ofMembers(members: readonly ES.TypeMember[]): Value {
    const properties = members.flatMap((member): [string, Value][] => {
      const name = member.key && nameOf(member.key);
      return name === undefined ? [] : [[name, this.ofAnnotated(member)]];
    });
    return [objectOf(this.node, new Map(properties), true)];
  }

  private ofName(name: ES.Node, argument: ES.TypeNode | undefined): Value {
    const { sourceCode, node, namesFollowed } = this;
    if (name.type !== 'Identifier') return unknown(node);
    if (/^(?:Readonly)?Array$/.test(name.name)) return [arrayOf(this.ofType(argument))];
    if (namesFollowed >= MAX_NAMES_FOLLOWED) return unknown(node);
    const inner = new AnnotationReader(sourceCode, node, namesFollowed + 1);
    for (const { name: declared } of variableOf(sourceCode, name)?.defs ?? []) {
      const { parent } = declared;
      if (parent?.type === 'TSTypeAliasDeclaration') return inner.ofType(parent.typeAnnotation);
      if (parent?.type === 'TSInterfaceDeclaration') return inner.ofMembers(parent.body.body);
    }
    return unknown(node);
  }
}

export const annotatedValue = (
  sourceCode: SourceCode,
  annotated: Annotated,
  node: ES.Node,
): Value => new AnnotationReader(sourceCode, node).ofAnnotated(annotated);

/** A cast proves nothing about the text, but one to an array is believed: that only holds fixes back. */
export function assertedValue(
  sourceCode: SourceCode,
  value: Value,
  type: ES.TypeNode | undefined,
): Value {
  return value.map((shape) => {
    if (shape.kind !== 'unknown') return shape;
    const cast = new AnnotationReader(sourceCode, shape.node).ofType(type);
    const asserted = { ...shape, isAsserted: true };
    return cast.some(({ kind }) => kind === 'array') ? arrayOf([asserted]) : asserted;
  });
}
