import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, cli, RIGHT, WRONG } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

function into(file) {
  const descriptor = openSync(file, 'w');
  onTestFinished(() => closeSync(descriptor));
  return ['ignore', descriptor, 'pipe'];
}

test.runIf(existsSync('/dev/full')).each([[[]], [['--help']], [['explain', 'a.js']]])(
  'a full disk is named, with status 2, for %j',
  (args) => {
    expect(cli(folderWith({ 'a.js': RIGHT }), args, { stdio: into('/dev/full') })).toMatchObject({
      status: 2,
      stderr: 'command-stream-lint: The output could not be written: no space left on the disk\n',
    });
  },
);

test('a report that fits only in part is no success', () => {
  const folder = folderWith({ 'a.js': RIGHT });
  const stdio = into(path.join(folder, 'report'));
  expect(cli(folder, ['-f', 'sarif'], { stdio, limit: '-f 2' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The output could not be written'),
  });
});

async function withClosed(stream, files) {
  const child = spawn(process.execPath, [BIN], { cwd: folderWith(files) });
  child[stream].destroy();
  const other = text(child[stream === 'stdout' ? 'stderr' : 'stdout']);
  const [status] = await once(child, 'exit');
  return [status, await other];
}

test.each([
  [RIGHT, 0],
  [WRONG, 1],
])(
  'a closed pipe is named, and the status is still that of the check of %j',
  async (code, status) => {
    expect(await withClosed('stdout', { 'a.js': code })).toEqual([
      status,
      'command-stream-lint: The output was cut short, as its reader closed the pipe.\n',
    ]);
  },
);

test('a closed stderr changes neither the report nor the status', async () => {
  expect(await withClosed('stderr', { 'a.js': RIGHT, 'b.js': `${RIGHT}const =` })).toEqual([
    2,
    expect.stringContaining('Checked 1 template'),
  ]);
});
