// Generates command texts in which every step is reached and shows what it did, so that a misread
// step always makes a difference.
import fc from 'fast-check';

const EVERYDAY = [
  'tool a',
  'tool -b "c d"',
  "tool 'e;f' g",
  'tool dir/*.txt',
  'tool $PLAIN',
  'tool "$PLAIN x"',
  'tool a 2>/dev/null',
  'tool a 2>&1',
  'say a > out',
  'say a | sink',
  'tool b || tool never; tool after',
  'SHOWN=1 show',
  'mkdir -p x/y',
  'touch new',
  'cp dir/a.txt copy',
  'rm -f "my dir/b.txt"',
  'echo a "b c"',
  'tool before && test -f dir/a.txt && tool exists',
  "tool --format='%s %n'",
  'tool HEAD~1 "a?b"',
  'tool -- "(a)" "b&c"',
  'say a >> added',
  'sink < dir/a.txt',
  'basename dir/a.txt',
  'seq 2',
];

const TRICKY = [
  'cd dir && where',
  '(cd dir && where) && where',
  '(cd dir; where); where',
  'export SHOWN=1 && show',
  'env SHOWN=1 show',
  'rm -f "my dir"/*.txt',
  'touch $PLAIN',
  'echo $PLAIN',
  'echo a > echoed',
  'mkdir -p z 2>/dev/null',
  'mkdir -m 700 private',
  'cp -a dir tree',
  'echo -n a',
  'test a = b && tool unequal; test a = a && tool equal',
  'touch -d 2020-01-01 dated',
  'tool $(say a | cat)',
  'tool --a="b c" | sink',
  'tool "a|b" --c="d e"',
  'say a | cat',
  'say a | sort > sorted',
  'tool c 2>/dev/null || tool never',
  'if fail; then tool x; tool y; fi',
  'for a in b c; do tool $a; done',
  'fail || { tool d; tool e; }',
  'command -v tool > /dev/null && tool found',
  'fail; tool $?',
  'A=b; tool "x$A"',
  'tool a | tool b | sink',
  'cat dir/a.txt 2>/dev/null',
  'cat < dir/a.txt > made',
  'echo --a="b c"',
  'echo $(say a)',
  'echo a | sink',
  'say a > "my file"',
  'echo a > "your file"',
  '(tool a; tool b) > both',
  'say a 1>&2',
  'say a >&2',
  'tool a >/dev/null 2>&1',
  'tool HEAD@{1}',
  'seq -w 9 10',
  'mkdir -p ~/made && tool home',
  'while fail; do tool never; done',
  '! fail && tool negated',
];

const step = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...EVERYDAY) },
  { weight: 2, arbitrary: fc.constantFrom(...TRICKY) },
);
const joint = fc.constantFrom(' && ', ' && ', '; ', '\n', ' # note\n');

/** One to three steps. A step that changes the folder comes last, as the others use relative paths. */
export const commandTexts = () =>
  fc
    .tuple(fc.uniqueArray(step, { minLength: 1, maxLength: 3 }), joint, joint)
    .filter(([steps]) => !steps.slice(0, -1).some((each) => each.includes('cd ')))
    .map(([steps, ...joints]) =>
      steps.reduce((text, each, index) => text + joints[index - 1] + each),
    );
