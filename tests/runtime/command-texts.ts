// Generates command texts in which every step is reached and shows what it did, so that a misread
// step always makes a difference.
import fc from 'fast-check';

const EVERYDAY = [
  'tool a',
  'tool -b "c d"',
  "tool 'e;f' g",
  'tool dir/*.txt',
  'tool $PLAIN',
  'tool "$SPACED"',
  'tool a 2>/dev/null',
  'tool a 2>&1',
  'say a > out',
  'say a | sink',
  'fail || tool b',
  'SHOWN=1 show',
  'mkdir -p x/y',
  'touch new',
  'cp dir/a.txt copy',
  'rm -rf gone',
  'echo a "b c"',
  'test -f dir/a.txt',
];

const TRICKY = [
  'cd dir && where',
  '(cd dir && where)',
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
  'test a = b || tool unequal',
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
  'command -v tool > found',
  'fail; tool $?',
];

const step = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...EVERYDAY) }, { weight: 2, arbitrary: fc.constantFrom(...TRICKY) });
const joint = fc.constantFrom(' && ', ' && ', '; ', '\n', ' # note\n');

/** One to three steps. A step that changes the folder comes last, as the others use relative paths. */
export const commandTexts = () =>
  fc
    .tuple(fc.uniqueArray(step, { minLength: 1, maxLength: 3 }), joint, joint)
    .filter(([steps]) => !steps.slice(0, -1).some((each) => each.startsWith('cd ')))
    .map(([steps, ...joints]) => steps.reduce((text, each, index) => text + joints[index - 1] + each));
