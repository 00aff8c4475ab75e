// Claims on text that a library runs itself, and otherwise than a shell.
import { expect } from 'vitest';
import { claim, DAX, leaves, logs, NEW_DAX, OLD_DAX, ran, REAL, throws } from './claim.js';

const misread = (on, text, fault, meant, more) =>
  claim('misread', on, `await $\`${text}\``, fault, meant, { v: 'dir', ...more });
const reading = (member) => (on, text, fault, meant) =>
  claim('misread', on, `log((await $\`${text}\`).${member})`, logs(fault), logs(meant));
const status = reading('code');
const prints = reading('stdout');
const printsText = (on, text, fault, meant) =>
  claim('misread', on, `log(await $\`${text}\`.text())`, logs(fault), logs(meant));

const CS = [REAL];
const BUN = ['Bun'];
const OLD_BUN = ['Bun 1.3'];
const FOLDER = '<folder>';
const NOTHING = leaves({});
const COPIED = leaves({ copy: FOLDER, 'copy/a.txt': '' });

export default {
  'no-misread-command': [
    // The parsers of command-stream.
    misread(CS, 'cd ${v} && where 2>&1', ran(), ran('where dir')),
    misread(CS, 'cd dir && tool a*', ran(), ran('tool a.txt'), { shows: 'tool a*' }),
    misread(CS, 'tool 2>/dev/null || git', ran('tool', 'git'), ran('tool')),
    misread(CS, 'export SHOWN=a && show', ran(['show', '']), ran('show a')),
    misread(CS, 'if fail; then tool; git; fi', ran('git'), ran('fail')),
    misread(CS, 'fail || exit 1; tool', ran('fail', 'tool'), ran('fail')),
    misread(CS, 'tool # a; git', ran('tool', 'git'), ran('tool')),
    misread(CS, 'mkdir a\ntool', leaves({ a: FOLDER, tool: FOLDER }), ran('tool')),
    misread(CS, 'tool && git\ndocker', ran('tool', 'git docker'), ran('tool', 'git', 'docker')),
    misread(CS, 'say a | sort > out && tool', NOTHING, leaves({ out: 'a\n' })),
    misread(
      CS,
      'tool --format="a b" | sort',
      { calls: [expect.not.arrayContaining(['--format=a b'])] },
      ran(['tool', '--format=a b']),
    ),
    status(CS, 'tool;', 1, 0),

    // Its built-ins.
    misread(CS, 'rm -f dir/*.txt', NOTHING, leaves({ 'dir/a.txt': null })),
    misread(CS, 'mkdir -p $PLAIN', leaves({ $PLAIN: FOLDER }), leaves({ plain: FOLDER }), {
      shows: '$PLAIN',
    }),
    misread(CS, 'touch a 2>b', leaves({ a: '', '2>b': '' }), leaves({ a: '', b: '' }), {
      shows: '2>b',
    }),
    misread(CS, 'rm -f a > dir/a.txt', leaves({ 'dir/a.txt': null }), NOTHING),
    misread(CS, 'rm --force dir', leaves({ dir: null, 'dir/a.txt': null }), NOTHING),
    misread(CS, 'env SHOWN=a show', ran(), ran('show a')),
    misread(CS, 'cp -a dir copy', NOTHING, COPIED),
    misread(CS, 'mkdir -m 700 a', leaves({ 700: FOLDER, a: FOLDER }), leaves({ a: FOLDER })),
    misread(CS, 'touch -r dir a', leaves({ '-r': '', a: '' }), leaves({ a: '' })),
    status(CS, 'test a = b', 0, 1),
    prints(CS, 'say a | cat', 'inherit', 'a'),
    prints(CS, 'basename -s .c a.c', '-s\n', 'a\n'),
    prints(CS, 'ls -d dir', 'a.txt\n', 'dir\n'),

    // The shells of dax and Bun.
    misread([...DAX, 'Bun'], 'command -v tool && git', throws(), ran('git')),
    misread([...DAX, 'Bun'], 'mkdir -m 700 a', throws(), leaves({ a: FOLDER })),
    misread(DAX, 'cp -a ${v} copy', throws(), COPIED),
    misread(DAX, 'test a = a && tool', throws(), ran('tool')),
    misread(DAX, 'fail; tool a$?', ran('fail', 'tool a'), ran('fail', 'tool a3')),
    printsText(DAX, 'echo -n a', '-n a', 'a'),
    misread([OLD_DAX], 'tool\ngit', ran('tool git'), ran('tool', 'git')),
    misread([OLD_DAX], 'tool # a', ran('tool # a'), ran('tool')),
    misread([OLD_DAX], 'git show HEAD@{1}', throws(), ran('git show HEAD@{1}')),
    misread([OLD_DAX], '(cd dir); where', ran('where dir'), ran('where work')),
    misread([NEW_DAX], 'set -eu && tool', throws(), ran('tool')),
    misread(BUN, 'fail; tool $?', ran('fail', 'tool $?'), ran('fail', 'tool 3')),
    misread(BUN, 'tool # a\ngit', ran('tool git'), ran('tool', 'git'), {
      right: 'await $`# a\ntool && git`',
    }),
    misread([...DAX, 'Bun'], 'tool a > out --b ${v}', throws(), ran('tool a --b dir')),
    misread([NEW_DAX, 'Bun'], 'tool 2>&1 --b', undefined, ran('tool --b'), { shows: '--b' }),
    misread([...DAX, 'Bun'], 'move dir/a.txt b', throws(), leaves({ b: '', 'dir/a.txt': null }), {
      right: 'await $`mv dir/a.txt b`',
    }),
    misread([...DAX, 'Bun'], 'type tool && git', throws(), ran('git')),
    misread(OLD_BUN, 'tool "" a', ran('tool a'), ran(['tool', '', 'a'])),
    misread(OLD_BUN, 'tool "Grüße ✓"', undefined, ran(['tool', 'Grüße ✓']), {
      asModule: true,
      shows: 'Gr\\u00FC\\u00DFe \\u2713',
    }),
    misread(OLD_BUN, 'tool a😀 "$PLAIN é"', undefined, ran(['tool', 'a😀', 'plain é']), {
      asModule: true,
      shows: 'au{1f600}',
    }),
    misread(BUN, 'tool >&2', throws(), ran('tool')),
    misread(BUN, 'tool &&\ngit', throws(), ran('tool', 'git')),
    misread(BUN, 'exit 0; tool', ran('tool'), ran()),
    printsText(BUN, 'seq -w 9 10', '9\n10\n', '09\n10\n'),
    printsText(BUN, 'basename a.txt .txt', 'a.txt\n.txt\n', 'a\n'),
  ],
};
