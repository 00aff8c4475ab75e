// What type annotations alone say, which needs no type information.
import type { TSESTree as ES } from '@typescript-eslint/utils';
import { definitionOf } from '../flow/source.js';
import type { Flow } from '../flow/types.js';
import { literalText, nameOf } from '../javascript/nodes.js';
import { LIMITS } from '../limits.js';
import {
  anyText,
  arrayOf,
  BOOLEAN,
  fixed,
  NULLISH,
  NUMBER,
  union,
  unknown,
} from './constructors.js';
import type { ObjectShape, Value } from './shapes.js';

class AnnotationReader {
  /** `node` is blamed for whatever the type leaves open. */
  constructor(
    private readonly flow: Flow,
    private readonly node: ES.Node,
    private readonly namesFollowed = 0,
  ) {}

  ofAnnotated(annotated: ES.Node): Value {
    const annotation = 'typeAnnotation' in annotated ? annotated.typeAnnotation : undefined;
    const value = this.ofType(
      annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined,
    );
    return 'optional' in annotated && annotated.optional ? [...value, ...NULLISH] : value;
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
    const member: ObjectShape['member'] = (key, node) => {
      const declared = members.find(
        (each) => 'key' in each && key !== undefined && nameOf(each.key) === key,
      );
      return declared ? new AnnotationReader(this.flow, node).ofAnnotated(declared) : unknown(node);
    };
    return [{ kind: 'object', node: this.node, member, keys: () => [undefined] }];
  }

  private ofName(name: ES.Node, argument: ES.TypeNode | undefined): Value {
    const { flow, node, namesFollowed } = this;
    if (name.type !== 'Identifier') return unknown(node);
    if (/^(?:Readonly)?Array$/.test(name.name)) return [arrayOf(this.ofType(argument))];
    if (namesFollowed >= LIMITS.typeNames) return unknown(node);
    const inner = new AnnotationReader(flow, node, namesFollowed + 1);
    const declared = definitionOf(flow, name);
    if (declared?.type === 'TSTypeAliasDeclaration') return inner.ofType(declared.typeAnnotation);
    return declared?.type === 'TSInterfaceDeclaration'
      ? inner.ofMembers(declared.body.body)
      : unknown(node);
  }
}

export const annotatedValue = (flow: Flow, annotated: ES.Node, node: ES.Node): Value =>
  new AnnotationReader(flow, node).ofAnnotated(annotated);

/** A cast proves nothing about the text, but one to an array is believed: that only holds fixes back. */
export function assertedValue(flow: Flow, value: Value, type: ES.TypeNode | undefined): Value {
  return value.map((shape) => {
    if (shape.kind !== 'unknown') return shape;
    const cast = new AnnotationReader(flow, shape.node).ofType(type);
    const asserted = { ...shape, isAsserted: true };
    return cast.some(({ kind }) => kind === 'array') ? arrayOf([asserted]) : asserted;
  });
}
