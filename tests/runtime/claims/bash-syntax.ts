// Claims on bash syntax that dash gets.
import { claim, INSTALLED, leaves, ran, REAL, throws } from './claim.js';

const inSh = (on, wrong, fault, meant) =>
  claim('bashOnly', on, wrong, fault, meant, { v: 'a b', needsDash: true });
const inStream = (text, fault, meant) => inSh([REAL], `await $\`${text}\``, fault, meant);
const inExeca = (text, fault, meant) =>
  inSh(['execa'], `await $({ shell: true })\`${text}\``, fault, meant);

export default {
  'no-bash-syntax': [
    ...[inStream, inExeca].flatMap((form) => [
      form('say a &> out', leaves({ out: '' }), leaves({ out: 'a' })),
      form('tool src/{a,b}.js', ran('tool src/{a,b}.js'), ran('tool src/a.js src/b.js')),
    ]),
    { ...inStream('tool {a,b}', ran('tool {a,b}'), ran('tool a b')), shows: '{a,b}' },
    inStream('tool {1..2}', ran('tool {1..2}'), ran('tool 1 2')),
    inStream("tool $'a'", ran('tool $a'), ran('tool a')),
    inStream('tool $[1+2]', ran('tool $[1+2]'), ran('tool 3')),
    inStream('[[ -n ${v} ]] && tool', ran(), ran('tool')),
    inStream('[ a == a ] && tool', ran(), ran('tool')),
    inStream('source ./dir/a*.txt && tool', ran(), ran('tool')),
    inStream('sink <<< a', ran(), ran('sink a\n')),
    inStream('sink < <(say ${v})', ran(), ran(['sink', 'a b'])),
    inStream('tool \\${PLAIN/p/b}', ran(), ran('tool blain')),
    inStream('say a >& out', leaves({}), leaves({ out: 'a' })),
    inExeca('[[ -d dir ]] && tool', throws(/\[\[: not found/), ran('tool')),
    inExeca('source dir/a.txt && tool', throws(/source: not found/), ran('tool')),
    inSh(INSTALLED, "await $`sh -c ${'tool {a,b}'}`", ran('tool {a,b}'), ran('tool a b')),
  ],
};
