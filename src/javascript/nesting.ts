import { LIMITS } from '../limits.js';

const SIGN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\b(?:else|await|new|typeof|void|do)\b|(?<=[\w)\]}`'"])\r?\n(?=\s*\w)|[^\w\s]/g;

/**
 * Estimates whether the syntax tree is too deep, which would overflow the native parser's stack
 * and end the process. Each open bracket counts, and each operator of an unfinished statement.
 */
export function nestsTooDeeply(text: string): boolean {
  if (text.length <= LIMITS.codeNesting) return false;
  const outer: [number, number][] = [];
  let depth = 0;
  let statementDepth = 0;
  for (const [sign] of text.matchAll(SIGN)) {
    if ('([{'.includes(sign)) {
      outer.push([depth + (sign === '{' ? 0 : 1), statementDepth]);
      statementDepth = ++depth;
    } else if (')]}'.includes(sign)) [depth, statementDepth] = outer.pop() ?? [0, 0];
    else if (sign === 'else') depth = ++statementDepth;
    else if (/^[;,\r\n]/.test(sign)) depth = statementDepth;
    else if (!/^(?:["']|\/[/*])/.test(sign)) depth++;
    if (depth > LIMITS.codeNesting) return true;
  }
  return false;
}
