import jsTokens from 'js-tokens';
import { LIMITS } from '../limits.js';

const SIGN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\b(?:else|if|for|while|await|new|do)\b|(?<=[\w)\]}`'"])\r?\n(?=\s*\w)|[^\w\s]/g;

/** What a link of a chain such as `a.b() + c` weighs, as the parser needs little stack for it. */
const FLAT = 0.2;

/** Each open bracket counts, and each operator of an unfinished statement. */
function looksTooDeep(text: string): boolean {
  const outer: [number, number][] = [];
  let depth = 0;
  let statementDepth = 0;
  for (const [sign] of text.matchAll(SIGN)) {
    if ('([{'.includes(sign)) {
      outer.push([depth + (sign === '{' ? 0 : FLAT), statementDepth]);
      statementDepth = ++depth;
    } else if (')]}'.includes(sign)) [depth, statementDepth] = outer.pop() ?? [0, 0];
    else if (sign === 'else') depth = ++statementDepth;
    else if (/^[;,\r\n]/.test(sign)) depth = statementDepth;
    else if (!/^(?:["']|\/[/*])/.test(sign)) depth += /^[\w=?:<]/.test(sign) ? 1 : FLAT;
    if (depth > LIMITS.codeNesting) return true;
  }
  return false;
}

const STAND_INS: Readonly<Record<string, string>> = {
  TemplateHead: '(',
  TemplateMiddle: ',',
  TemplateTail: ')',
};

const withoutLiterals = (text: string): string =>
  Array.from(
    jsTokens(text),
    ({ type, value }) => STAND_INS[type] ?? (/Literal|Template/.test(type) ? 'a' : value),
  ).join('');

/** Estimates whether the syntax tree would overflow the native parser's stack, and so end the process. */
export const nestsTooDeeply = (text: string): boolean =>
  text.length > LIMITS.codeNesting && looksTooDeep(text) && looksTooDeep(withoutLiterals(text));
