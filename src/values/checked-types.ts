import type { TSESTree as ES } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { fileOf } from '../javascript/source-file.js';
import {
  anyText,
  arrayOf,
  fixed,
  NULLISH,
  NUMBER,
  primitive,
  REMOTELY_NULLISH,
  union,
  unknown,
} from './constructors.js';
import type { Value } from './shapes.js';
import { derivedFrom } from './text-sources.js';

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
export function refineByType(node: ES.Node, value: Value): Value {
  const services = fileOf(node).parserServices;
  if (!hasTypes(services)) return value;
  const traced = value.filter((shape) => shape.kind !== 'unknown' || shape.isAsserted);
  if (traced.length === value.length) return value;

  const { program } = services;
  const { strict, strictNullChecks = strict } = program.getCompilerOptions();
  const typed = valueOfType(program.getTypeChecker(), services.getTypeAtLocation(node), node);
  return union([traced, derivedFrom(value, typed), strictNullChecks ? [] : REMOTELY_NULLISH]);
}
