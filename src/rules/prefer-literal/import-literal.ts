import type { TSESTree as ES } from '@typescript-eslint/utils';
import { insertAt, type Edit } from '../../edits/edit.js';
import { writesOf } from '../../javascript/bindings.js';
import { exportsOf } from '../../javascript/module-exports.js';
import { ancestorsInFunction, isBlock, isChoice, unwrap } from '../../javascript/nodes.js';
import {
  isInScope,
  namesTakenIn,
  variableAt,
  variableOf,
  variablesDeclaredBy,
  type Scope,
} from '../../javascript/scopes.js';
import { contains, fileOf, offsetAfter, sourceTextOf } from '../../javascript/source-file.js';
import { loadedBy, loadsAtOnce } from '../../project/module-loads.js';
import type { Template } from '../../templates/template.js';
import { literalNameAt } from './literal-in-scope.js';

const EXPORT = 'literal';

/** How a template can call `literal`, and the edits that make it so. */
export interface LiteralAccess {
  callee: string;
  edits: readonly Edit[];
}

/** A way to declare a name for `literal` in some scope. */
interface Declarer {
  scope: Scope;
  declare(name: string): Edit[];
}

const entry = (name: string, separator: string): string =>
  name === EXPORT ? name : EXPORT + separator + name;

/** The line break and indentation before a node that starts its line. */
function breakBefore(node: ES.Node): string | undefined {
  const [start] = node.range;
  const { text } = fileOf(node);
  const lineStart = text.lastIndexOf('\n', start);
  return /^\r?\n[ \t]*$/.exec(
    text.slice(Math.max(lineStart - 1, 0), start).replace(/^[^\r\n]/, ''),
  )?.[0];
}

/** Adds an item to a list, laid out like its last one. A comment there stays with that one. */
function addToList(last: ES.Node, item: string): Edit {
  const lineBreak = breakBefore(last);
  const end = last.range[1];
  const { text } = fileOf(last);
  const commentedComma = /^,[ \t]*\/\/[^\r\n]*/.exec(text.slice(end, text.indexOf('\n', end)));
  if (lineBreak && commentedComma)
    return insertAt(end + commentedComma[0].length, `${lineBreak}${item},`);
  return insertAt(end, `,${lineBreak ?? ' '}${item}`);
}

function addStatement(after: ES.Node, code: string): Edit[] {
  const { text } = fileOf(after);
  const end = after.range[1];
  const semicolon = text[end - 1] === ';' ? ';' : '';
  const lineBreak = breakBefore(after) ?? (text.includes('\r\n') ? '\r\n' : '\n');
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(text.slice(end, text.indexOf('\n', end)))?.[0] ?? '';
  return [insertAt(end + comment.length, lineBreak + code + semicolon)];
}

function inImport(site: ES.ImportDeclaration): Declarer | undefined {
  const last = site.specifiers.at(-1);
  const scope = variablesDeclaredBy(site)[0]?.scope;
  if (!last || !scope) return undefined;
  const declare = (name: string): Edit[] => {
    const item = entry(name, ' as ');
    if (last.type === 'ImportSpecifier') return [addToList(last, item)];
    const isOnlyDefault =
      last.type === 'ImportDefaultSpecifier' &&
      fileOf(last).text.startsWith('from', offsetAfter(last));
    if (isOnlyDefault) return [insertAt(last.range[1], `, { ${item} }`)];
    return addStatement(site, `import { ${item} } from ${sourceTextOf(site.source)}`);
  };
  return { scope, declare };
}

/** The author has written out the module's type, which need not list `literal`. */
function isTypedByHand(node: ES.Node | null | undefined): boolean {
  switch (node?.type) {
    case 'VariableDeclarator':
      return !!node.id.typeAnnotation || isTypedByHand(node.init);
    case 'AwaitExpression':
      return isTypedByHand(node.argument);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return (
        node.typeAnnotation?.type === 'TSTypeLiteral' ||
        node.typeAnnotation?.type === 'TSTypeReference'
      );
    default:
      return node?.type === 'CallExpression' && !!node.typeArguments;
  }
}

function inPattern({ origin }: Template, site: ES.ObjectPattern): Declarer | undefined {
  const last = site.properties.at(-1);
  const [target] = site.properties.flatMap((each) =>
    each.type === 'Property' && each.value.type === 'Identifier' ? [each.value] : [],
  );
  const variable = target && variableOf(target);
  if (last?.type !== 'Property' || !variable || isTypedByHand(site.parent)) return undefined;
  // An exported pattern would export `literal` too.
  const isExported = site.parent.parent?.parent?.type === 'ExportNamedDeclaration';
  if (isExported && exportsOf(fileOf(site)).named.has(EXPORT)) return undefined;
  const addProperty = (name: string): Edit => addToList(last, entry(name, ': '));
  const [first, , third] = writesOf(variable);
  if (!first || first.target === target)
    return { scope: variable.scope, declare: (name) => [addProperty(name)] };

  // Declared first and assigned later. Any other assignment would leave `literal` unset.
  const declarator = first.target.parent;
  const isPlain = first.source.kind === 'unset' && !third && !origin.isIndirect;
  if (!isPlain || declarator?.type !== 'VariableDeclarator' || declarator.id.typeAnnotation)
    return undefined;
  return {
    scope: variable.scope,
    declare: (name) => [insertAt(declarator.range[1], `, ${name}`), addProperty(name)],
  };
}

/** For `const $ = require('command-stream').$` and the like: loads the module once more. */
function afterLoad({ node }: Template, site: ES.Node): Declarer | undefined {
  const isLoad =
    site.type === 'AwaitExpression' ? loadedBy(unwrap(site.argument)) : loadsAtOnce(site);
  const ancestors = ancestorsInFunction(site);
  const index = ancestors.findIndex(({ type }) => type === 'VariableDeclaration');
  const statement = ancestors[index];
  const isConditional = ancestors.slice(0, index).some(isChoice);
  if (!isLoad || isConditional || statement?.type !== 'VariableDeclaration') return undefined;
  // Whatever else the statement runs would reach `literal` before it is declared.
  if (contains(statement, node) || ancestors[index - 1] !== statement.declarations.at(-1))
    return undefined;
  const scope = variablesDeclaredBy(statement)[0]?.scope;
  if (!scope || !isBlock(statement.parent)) return undefined;
  const code = (name: string): string =>
    `${statement.kind} { ${entry(name, ': ')} } = ${sourceTextOf(site)}`;
  return { scope, declare: (name) => addStatement(statement, code(name)) };
}

function freeName(scope: Scope): string {
  const taken = namesTakenIn(scope);
  let name = EXPORT;
  for (let count = 1; taken.has(name); count++) name = `shellLiteral${count > 1 ? count : ''}`;
  return name;
}

function declarerAt(template: Template, site: ES.Node): Declarer | undefined {
  if (site.type === 'ImportDeclaration') return inImport(site);
  return site.type === 'ObjectPattern' ? inPattern(template, site) : afterLoad(template, site);
}

/** Takes `literal` from where the template's tag was taken, in the same style. */
export function importLiteral(template: Template): LiteralAccess | undefined {
  const { node, origin } = template;
  const existing = literalNameAt(template);
  if (existing !== undefined) return { callee: existing, edits: [] };
  const site = origin.site && unwrap(origin.site);
  if (!site || fileOf(site) !== fileOf(node)) return undefined;
  // What the tag is taken from may be a stand-in, which has no `literal`.
  const isTakenFrom = site.type === 'ObjectPattern' || site.type === 'Identifier';
  if (isTakenFrom && template.file.tags.exportOf(site)?.hasAlternative) return undefined;
  if (site.type === 'Identifier') {
    const module = variableOf(site);
    const isSteady =
      !!module && writesOf(module).filter(({ source }) => source.kind !== 'unset').length === 1;
    const isInReach =
      isSteady &&
      variableAt(node, site.name) === module &&
      !isTypedByHand(module?.identifiers[0]?.parent);
    return isInReach ? { callee: `${site.name}.${EXPORT}`, edits: [] } : undefined;
  }
  const declarer = declarerAt(template, site);
  if (!declarer || !isInScope(node, declarer.scope)) return undefined;
  const callee = freeName(declarer.scope);
  // The empty edit makes all fixes that declare in this scope overlap, so only one is applied.
  const anchor = insertAt(declarer.scope.block.range[0], '');
  return { callee, edits: [anchor, ...declarer.declare(callee)] };
}
