import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lint, preludeFor } from '../support/lint.js';

const TOKENS = `a b=c "d" ' " ; && || | & ( ) { } if then fi for in do done case esac ;; ! > < 2>&1 $( $a # \n`;

test('a command that is called invalid is rejected by the real sh', () => {
  const token = fc.constantFrom(...TOKENS.split(' '));
  const texts = fc.array(token, { minLength: 1, maxLength: 7 }).map((all) => all.join(' '));
  const reported = fc
    .sample(texts, { seed: 1, numRuns: 1500 })
    .filter(
      (text) => lint(`${preludeFor('')}$\`${text}\``, { rules: ['valid-shell-syntax'] }).length > 0,
    );
  expect(reported.length).toBeGreaterThan(500);
  // A small shell starts the others far faster than this process would.
  const loop = 'for text; do /bin/sh -n -c "$text" 2>/dev/null; echo $?; done';
  const statuses = execFileSync('/bin/sh', ['-c', loop, 'sh', ...reported], { encoding: 'utf8' })
    .trim()
    .split('\n');
  expect(statuses).toHaveLength(reported.length);
  expect(reported.filter((_, index) => statuses[index] === '0')).toEqual([]);
});
