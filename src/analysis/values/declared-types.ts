import type { SourceCode } from 'eslint';
import type * as ES from 'estree';
import type ts from 'typescript';
import { literalText, nameOf } from '../ast.js';
import {
  anyText,
  arrayOf,
  BOOLEAN,
  fixed,
  NULLISH,
  NUMBER,
  objectOf,
  primitive,
  REMOTELY_NULLISH,
  union,
  unknown,
} from './build.js';
import type { Value } from './types.js';

/** What a type annotation alone says, which needs no type information. */
export function annotatedValue(
  { typeAnnotation, optional }: Pick<ES.TypeMember, 'typeAnnotation' | 'optional'>,
  node: ES.Node,
): Value {
  const value = typeAnnotation
    ? valueOfAnnotation(typeAnnotation.typeAnnotation, node)
    : unknown(node);
  return optional ? [...value, ...NULLISH] : value;
}

/** A cast proves nothing about the text, but one to an array is believed: that only holds fixes back. */
export function assertedValue(value: Value, type: ES.TypeNode | undefined): Value {
  return value.map((shape) => {
    if (shape.kind !== 'unknown') return shape;
    const isArray =
      type && valueOfAnnotation(type, shape.node).some(({ kind }) => kind === 'array');
    const asserted = { ...shape, isAsserted: true };
    return isArray ? arrayOf([asserted]) : asserted;
  });
}

function valueOfAnnotation(type: ES.TypeNode, node: ES.Node): Value {
  switch (type.type) {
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
      return union(type.types.map((each) => valueOfAnnotation(each, node)));
    case 'TSArrayType':
      return [arrayOf(valueOfAnnotation(type.elementType, node))];
    case 'TSTypeOperator':
      return type.operator === 'readonly'
        ? valueOfAnnotation(type.typeAnnotation, node)
        : unknown(node);
    case 'TSTypeLiteral': {
      const members = type.members.flatMap((member): [string, Value][] => {
        const name = member.key && nameOf(member.key);
        return name === undefined ? [] : [[name, annotatedValue(member, node)]];
      });
      return [objectOf(node, new Map(members), true)];
    }
    default:
      return unknown(node);
  }
}

interface TypeServices {
  program: ts.Program;
  getTypeAtLocation(node: ES.Node): ts.Type;
}

function hasTypes(services: unknown): services is TypeServices {
  if (typeof services !== 'object' || services === null) return false;
  return 'getTypeAtLocation' in services && 'program' in services && Boolean(services.program);
}

// Types are told apart by the checker's methods, as its flags would mean loading TypeScript here.
function valueOfType(
  checker: ts.TypeChecker,
  given: ts.Type,
  node: ES.Node,
  isItem = false,
): Value {
  const type = checker.getBaseConstraintOfType(given) ?? given;
  if (type.isUnion())
    return union(type.types.map((each) => valueOfType(checker, each, node, isItem)));
  if (type.isStringLiteral()) return fixed(type.value);
  if (type.isNumberLiteral()) return primitive(type.value);
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    const item = isItem ? undefined : type.getNumberIndexType();
    return [arrayOf(item ? valueOfType(checker, item, node, true) : unknown(node))];
  }
  const name = checker.typeToString(type);
  if (name === 'true' || name === 'false') return primitive(name === 'true');
  if (name === 'number' || name === 'bigint') return NUMBER;
  if (name === 'undefined' || name === 'null') return NULLISH;
  return name === 'string' || name.startsWith('`') ? anyText(node) : unknown(node);
}

/** Replaces what tracing left unknown with what the type checker knows, where there is one. */
export function refineByType(sourceCode: SourceCode, node: ES.Node, value: Value): Value {
  const services: unknown = sourceCode.parserServices;
  if (!hasTypes(services)) return value;
  const traced = value.filter((shape) => shape.kind !== 'unknown' || shape.isAsserted);
  if (traced.length === value.length) return value;

  const { program } = services;
  const { strict, strictNullChecks = strict } = program.getCompilerOptions();
  const typed = valueOfType(program.getTypeChecker(), services.getTypeAtLocation(node), node);
  return union([traced, typed, strictNullChecks ? [] : REMOTELY_NULLISH]);
}
