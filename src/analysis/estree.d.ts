// What ESLint and TypeScript parsers add to ESTree, as far as the analysis reads it.
import 'estree';

declare module 'estree' {
  interface BaseNodeWithoutComments {
    parent?: Node | null;
  }

  interface BasePattern {
    typeAnnotation?: { typeAnnotation: TypeNode };
  }

  interface BaseCallExpression {
    typeArguments?: object;
  }

  interface Identifier {
    optional?: boolean;
  }

  interface PropertyDefinition {
    typeAnnotation?: { typeAnnotation: TypeNode };
  }

  interface ImportDeclaration {
    importKind?: 'type' | 'value';
  }

  interface ImportSpecifier {
    importKind?: 'type' | 'value';
  }

  interface VariableDeclaration {
    declare?: boolean;
  }

  interface TypeWrapper extends BaseNode {
    typeAnnotation?: TypeNode;
    type:
      | 'TSAsExpression'
      | 'TSSatisfiesExpression'
      | 'TSTypeAssertion'
      | 'TSNonNullExpression'
      | 'TSInstantiationExpression';
    expression: Expression;
  }

  interface TSEnumMember extends BaseNode {
    type: 'TSEnumMember';
    id: Identifier | Literal;
    initializer?: Expression | null;
  }

  interface TSEnumDeclaration extends BaseNode {
    type: 'TSEnumDeclaration';
    body?: { members: TSEnumMember[] };
    members: TSEnumMember[];
  }

  interface TSImportEqualsDeclaration extends BaseNode {
    type: 'TSImportEqualsDeclaration';
    moduleReference: { expression?: Literal };
  }

  interface TSTypeAliasDeclaration extends BaseNode {
    type: 'TSTypeAliasDeclaration';
    typeAnnotation: TypeNode;
  }

  interface TSInterfaceDeclaration extends BaseNode {
    type: 'TSInterfaceDeclaration';
    body: { body: TypeMember[] };
  }

  type TypeNode =
    | { type: 'TSStringKeyword' | 'TSNumberKeyword' | 'TSBigIntKeyword' | 'TSBooleanKeyword' }
    | { type: 'TSUndefinedKeyword' | 'TSNullKeyword' }
    | { type: 'TSLiteralType'; literal: Expression }
    | { type: 'TSUnionType'; types: TypeNode[] }
    | { type: 'TSArrayType'; elementType: TypeNode }
    | { type: 'TSTupleType'; elementTypes: TypeNode[] }
    | { type: 'TSTypeReference'; typeName: Node; typeArguments?: { params: TypeNode[] } }
    | { type: 'TSTypeOperator'; operator: string; typeAnnotation: TypeNode }
    | { type: 'TSTypeLiteral'; members: TypeMember[] };

  interface TypeMember extends BasePattern {
    key?: Expression;
    optional?: boolean;
  }

  interface ExpressionMap {
    TypeWrapper: TypeWrapper;
  }

  interface NodeMap {
    TSEnumDeclaration: TSEnumDeclaration;
    TSEnumMember: TSEnumMember;
    TSInterfaceDeclaration: TSInterfaceDeclaration;
    TSTypeAliasDeclaration: TSTypeAliasDeclaration;
    TSImportEqualsDeclaration: TSImportEqualsDeclaration;
  }
}
