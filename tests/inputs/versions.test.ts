import { describe, expect, test } from 'vitest';
import { folderWith, writeFiles } from '../support/folders.js';
import { lint } from '../support/lint.js';

const CODE = 'import { $ } from \'command-stream\'; await $`tool "a ${v}"`';
const UNTRACEABLE = 'export default ($) => $`tool "a ${v}"`';

const installed = (version) => ({ 'node_modules/command-stream/package.json': { version } });
const declared = (dependencies) => ({ 'package.json': { dependencies } });

/** Who the report says harms the value. */
function subjectIn(cwd, code = CODE, setup = {}) {
  const [report] = lint(code, { cwd, filename: 'scripts/release.js', ...setup });
  return report && /quotes: (.*?) (?:adds|runs)/.exec(report.message)[1];
}

describe('the version', () => {
  const both = { ...installed('0.19.0'), ...declared({ 'command-stream': '^0.9.0' }) };
  const pinned = CODE.replace("'command-stream'", "'npm:command-stream@0.12.0'");

  test('comes from the setting, a pin, the install and the declared range, in that order', () => {
    expect(subjectIn(folderWith(both), pinned, { version: '0.8.0' })).toBe('command-stream 0.8.0');
    expect(subjectIn(folderWith(both), pinned)).toBe('command-stream 0.12.0');
    expect(subjectIn(folderWith(both))).toBe('command-stream 0.19.0');
    expect(subjectIn(folderWith(declared({ 'command-stream': '^0.9.0' })))).toBe(
      'command-stream ^0.9.0',
    );
    expect(subjectIn(folderWith())).toBe('command-stream before 0.20');
  });

  test('of an unpinned use-m load is not the installed one', () => {
    const code = CODE.replace(/import .*?;/, () => "const { $ } = await use('command-stream');");
    const [{ message }] = lint(code.replace('"a ', '"'), { cwd: folderWith(both) });
    expect(message).toContain('command-stream@latest');
  });

  test("is not that of a project which only has the library's name", () => {
    const own = { name: 'command-stream', version: '1.0.0' };
    const dependencies = { 'command-stream': '^0.9.0' };
    const subjectWith = (manifest, more) =>
      subjectIn(folderWith({ 'package.json': manifest, ...more }));
    expect(subjectWith(own)).toBe('command-stream before 0.20');
    expect(subjectWith(own, installed('0.19.0'))).toBe('command-stream 0.19.0');
    expect(subjectWith({ ...own, exports: './a.js', dependencies })).toBe('command-stream ^0.9.0');
    // This one can import itself by its name.
    expect(subjectWith({ ...own, version: '0.8.0', exports: { '.': { import: './a.js' } } })).toBe(
      'command-stream 0.8.0',
    );
  });

  test.each([
    ['#!/usr/bin/env zx', 'zx 8.3.2'],
    ['#!/usr/bin/env -S npx zx@7.2.3', 'zx 7.2.3'],
    // Its imitation of zx has nothing to do with the installed one.
    ['#!/usr/bin/env command-stream', 'zx'],
  ])('of a script that starts with %s is %s', (shebang, subject) => {
    const cwd = folderWith({ 'node_modules/zx/package.json': { version: '8.3.2' } });
    expect(subjectIn(cwd, CODE.replace(/import .*?;/, `${shebang}\n`))).toBe(subject);
  });

  const catalog = { 'command-stream': '^0.9.0' };
  const yaml = `catalog:\n  'command-stream': ^0.9.0 # why\ncatalogs:\n  old: { command-stream: 0.10 }\n`;

  test.each([
    ['catalog:', { 'pnpm-workspace.yaml': yaml }, '^0.9.0'],
    ['catalog:default', { 'pnpm-workspace.yaml': yaml }, '^0.9.0'],
    ['catalog:old', { 'pnpm-workspace.yaml': yaml }, '0.10'],
    ['catalog:other', { 'pnpm-workspace.yaml': yaml }, 'before 0.20'],
    ['catalog:', { 'pnpm-workspace.yaml': { catalogs: { default: catalog } } }, '^0.9.0'],
    ['catalog:', { '.yarnrc.yml': yaml }, '^0.9.0'],
    ['catalog:', { 'package.json': { workspaces: { catalog } } }, '^0.9.0'],
    ['catalog:old', { 'package.json': { catalogs: { old: catalog } } }, '^0.9.0'],
  ])('%s is looked up in %j', (range, files, version) => {
    const member = { 'scripts/package.json': { dependencies: { 'command-stream': range } } };
    expect(subjectIn(folderWith({ ...files, ...member }))).toBe(`command-stream ${version}`);
  });

  test('is read again after a new install', () => {
    const folder = folderWith(installed('0.19.0'));
    expect(subjectIn(folder)).toBe('command-stream 0.19.0');
    writeFiles(folder, installed('0.21.0'));
    expect(subjectIn(folder)).toBeUndefined();
  });

  test.each(['{ "dependencies": ', '[]'])(
    'is said to be in doubt, once, beside the manifest %s',
    (text) => {
      const messages = lint(`${CODE}; await $\`tool\``, {
        cwd: folderWith({ 'package.json': text }),
      });
      expect(messages.map(({ messageId }) => messageId)).toEqual(['unreadableManifest', 'harmful']);
      expect(messages[0].message).toContain('package.json could not be read');
    },
  );
});

describe('a $ that cannot be traced', () => {
  test("belongs to the project's only shell library", () => {
    expect(subjectIn(folderWith(declared({ zx: '*', chalk: '*' })), UNTRACEABLE)).toBe('zx');
  });

  test('does not belong to a library that the project is only named after', () => {
    const manifest = { name: 'zx', dependencies: { execa: '*' } };
    expect(subjectIn(folderWith({ 'package.json': manifest }), UNTRACEABLE)).toBe('execa');
  });

  test.each([
    [{ zx: '*', 'command-stream': '*' }, 'command-stream before 0.20'],
    [{ zx: '*', execa: '*' }, 'zx'],
    [{ zx: '*', '@types/bun': '*' }, undefined],
  ])('among %j is %s', (dependencies, subject) => {
    expect(subjectIn(folderWith(declared(dependencies)), UNTRACEABLE)).toBe(subject);
  });

  test('belongs to the library in the settings', () => {
    const setup = { settings: { library: 'execa' } };
    expect(subjectIn(folderWith(declared({ zx: '*' })), UNTRACEABLE, setup)).toBe('execa');
  });
});

test.each([
  [{ verison: '1.0.0' }, "verison is not a setting. Did you mean 'version'?"],
  [{ version: 'new' }, 'version must be a version or range'],
  [{ library: 'shelljs' }, 'library must be one of command-stream, zx'],
  [{ tags: 'sh' }, 'tags must be an array'],
  [{ modules: [1] }, 'modules must be an array'],
  [{ errexit: 'yes' }, 'errexit must be true or false'],
])('the wrong setting %j is named', (settings, cause) => {
  expect(() => lint('', { settings })).toThrow(cause);
});
