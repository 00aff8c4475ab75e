// The ways in which people put some distance between an expression and the code that uses it.

/** Gives the statements that use an expression. */
type Use = (expression: string) => string;

/** The code, and with `other` also the text of other.js. */
type Rewritten = string | { code: string; other: string };

const awaits = (expression: string) => expression.includes('await ');

/** A function that returns the expression, and a call of it. */
function returning(value: string, body = `return ${value};`) {
  return awaits(value)
    ? [`async function get() { ${body} }`, '(await get())']
    : [`function get() { ${body} }`, 'get()'];
}

/** Words that would change the verdict if they were code. */
const COMMENT =
  '/* may throw; run git init first; shell.errexit(true); .nothrow(); usePwsh(); x.map(f) */';

export const REWRITES: Record<string, (value: string, use: Use) => Rewritten | undefined> = {
  'as it is': (value, use) => use(value),
  'with comments': (value, use) => `${COMMENT}\n${use(`${COMMENT} ${value}`)} ${COMMENT}`,
  'in a variable': (value, use) => `const it = ${value};\n${use('it')}`,
  'in a chain of variables': (value, use) => `const one = ${value}; let it = one;\n${use('it')}`,
  'assigned later': (value, use) => `let it; log(); it = ${value};\n${use('it')}`,
  'assigned over another value': (value, use) => `let it = other(); it = ${value};\n${use('it')}`,
  'assigned if unset': (value, use) => `let it; it ??= ${value};\n${use('it')}`,
  'in both branches of an if': (value, use) =>
    `let it; if (on) it = ${value}; else it = ${value};\n${use('it')}`,
  'in both branches of a conditional': (value, use) =>
    `const it = on ? ${value} : ${value};\n${use('it')}`,
  'in a switch': (value, use) =>
    `let it; switch (on) { case 1: it = ${value}; break; default: throw new Error(); }\n${use('it')}`,
  'past a branch that returns': (value, use) =>
    `export async function main() { let it = ${value}; if (on) { it = other(); return; }\n${use('it')} }`,
  'in an object': (value, use) => `const box = { it: ${value} };\n${use('box.it')}`,
  'in a nested object': (value, use) =>
    `const box = { in: { it: ${value} } };\n${use('box.in.it')}`,
  'put into an object': (value, use) => `const box = {}; box.it = ${value};\n${use('box.it')}`,
  'in a spread object': (value, use) =>
    `const one = { it: ${value} }; const box = { ...one, n: 1 };\n${use('box.it')}`,
  'in a class field': (value, use) =>
    awaits(value)
      ? undefined
      : `export class Job { it = ${value}; async go() { ${use('this.it')} } }`,
  'given to a constructor': (value, use) =>
    `class Job { constructor(it) { this.it = it; } async go() { ${use('this.it')} } }
    await new Job(${value}).go();`,
  'destructured from an object': (value, use) => `const { it } = { it: ${value} };\n${use('it')}`,
  'destructured from an array': (value, use) => `const [, it] = [0, ${value}];\n${use('it')}`,
  'in a loop': (value, use) => `for (const it of [${value}]) { ${use('it')} }`,
  'in the callback of map': (value, use) =>
    `await Promise.all([${value}].map(async (it) => { ${use('it')} }));`,
  'as a parameter': (value, use) => `async function go(it) { ${use('it')} }\nawait go(${value});`,
  'as a named parameter': (value, use) =>
    `async function go({ it }) { ${use('it')} }\nawait go({ it: ${value} });`,
  'as the default of a parameter': (value, use) =>
    awaits(value) ? undefined : `async function go(it = ${value}) { ${use('it')} }\nawait go();`,
  'as a return value': (value, use) => {
    const [declaration, call] = returning(value);
    return `${declaration}\n${use(call)}`;
  },
  'in a returned object': (value, use) => {
    const [declaration, call] = returning(value, `return { it: ${value} };`);
    return `${declaration}\nconst { it } = ${call};\n${use('it')}`;
  },
  'read in a closure': (value, use) =>
    `const it = ${value};\nconst go = async () => { ${use('it')} };\nawait go();`,
  'written in a closure': (value, use) =>
    `let it;\nconst set = async () => { it = ${value}; };\nawait set();\n${use('it')}`,
  'exported by another file': (value, use) =>
    awaits(value)
      ? undefined
      : {
          code: `import { it } from './other.js';\n${use('it')}`,
          other: `export const it = ${value};`,
        },
  'returned by another file': (value, use) => {
    const [declaration, call] = returning(value);
    return {
      code: `import { get } from './other.js';\n${use(call)}`,
      other: `export ${declaration}`,
    };
  },
};
