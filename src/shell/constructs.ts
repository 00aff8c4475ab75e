import type { SyntaxNode } from 'unbash';
import type { Construct } from '../libraries/shell-syntax.js';
import type { ConstructUse } from './types.js';

const BY_NODE_TYPE: Partial<Record<SyntaxNode['type'], Construct>> = {
  HereDoc: 'here-documents',
  HereString: 'here-strings',
  ProcessSubstitution: 'process substitution',
  CommandExpansion: 'command substitution',
  ArithmeticExpansion: 'arithmetic',
  ArithmeticCommand: 'arithmetic',
  ParameterExpansion: '${...} expansion',
  AnsiCQuoted: "$'...' quotes",
  BraceExpansion: 'brace expansion',
  Negation: '! negation',
  TestCommand: '[[ ... ]] tests',
};

/** These are shown by their first word, as the whole may be many lines long. */
const BY_KEYWORD_NODE_TYPE: Partial<Record<SyntaxNode['type'], Construct>> = {
  For: 'loops',
  ArithmeticFor: 'loops',
  While: 'loops',
  Select: 'loops',
  Case: 'case statements',
  If: 'if statements',
  Function: 'functions',
  BraceGroup: '{ ...; } groups',
};

function byOperator(node: SyntaxNode): Construct | undefined {
  if (node.type === 'Statement' && node.background) return 'background jobs';
  return node.type === 'Pipeline' && node.operators.includes('|&') ? '|& pipes' : undefined;
}

/** The syntax that a node uses, of the kinds that some libraries lack. */
export function constructOf(node: SyntaxNode, text: string): ConstructUse | undefined {
  const construct = BY_NODE_TYPE[node.type] ?? byOperator(node);
  if (construct) return { construct, start: node.pos, end: node.end };

  const compound = BY_KEYWORD_NODE_TYPE[node.type];
  if (compound) {
    const length = text.slice(node.pos, node.end).search(/\s|$/);
    return { construct: compound, start: node.pos, end: node.pos + length };
  }
  const second = node.type === 'Command' ? node.redirects[1] : undefined;
  return (
    second && { construct: 'second redirection on one command', start: second.pos, end: second.end }
  );
}
