// Lints the examples on the rule pages. A blank line separates two examples. One that starts with a
// comment such as `// zx` or `// command-stream 0.7.1 never pushes.` is linted as that library and
// version. Any other is command-stream's, on the versions below.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import plugin from '../src/index.js';
import { ROOT } from './support/folders.js';
import { lint, preludeFor, ruleOf } from './support/lint.js';

const FOLDER = path.join(ROOT, 'docs/rules');
const WRONG_ON = ['0.19.0'];
const RIGHT_ON = ['0.19.0', '0.20.0', '0.21.0'];
const LABEL = /^\/\/ (command-stream|zx|execa|dax|Bun)\b(?: (\d+(?:\.\d+)+))?/;

const sectionOf = (page, heading) =>
  page.split(/^## /m).find((section) => section.startsWith(`${heading}\n`)) ?? '';

/** Each example under a heading, once for each version that it is linted on. */
function examplesOf(page, heading, defaultVersions) {
  const blocks = [...sectionOf(page, heading).matchAll(/^```js\n([^]*?)\n```/gm)];
  return blocks
    .flatMap(([, block]) => block.split('\n\n'))
    .flatMap((code) => {
      const [, name = 'command-stream', pin] = LABEL.exec(code) ?? [];
      const library = name.toLowerCase();
      const versions = pin || library !== 'command-stream' ? [pin] : defaultVersions;
      return versions.map((version) => ({ code, library, version }));
    });
}

function reportsOn({ code, library, version }, rule) {
  const platforms = rule === 'no-unportable-command' ? ['linux', 'darwin', 'win32'] : undefined;
  // A word such as "use" in a comment does not mean that the example loads its own library.
  const prelude = preludeFor(code.replace(/^\/\/.*/gm, ''), library);
  return lint(prelude + code, { version, settings: { library, platforms } });
}

const titleOf = ({ code, library, version = 'of any version' }) => `${library} ${version}: ${code}`;

test('every rule has a page, and every page a rule', () => {
  const pages = Object.keys(plugin.rules).map((name) => `${name}.md`);
  expect(readdirSync(FOLDER).sort()).toEqual(pages.sort());
});

describe.each(Object.entries(plugin.rules))('the page of %s', (name, { meta }) => {
  const page = readFileSync(path.join(FOLDER, `${name}.md`), 'utf8');
  const options = Object.keys(meta.schema[0]?.properties ?? {});
  const wrong = examplesOf(page, 'Wrong', WRONG_ON);
  const right = examplesOf(page, 'Right', RIGHT_ON);

  test('has a title, and says why before the first section', () => {
    expect(page.split('\n')[0]).toBe(`# ${name}`);
    expect(page).toMatch(/^<!-- end auto-generated rule header -->\n\n[^#\s]/m);
  });

  test('has the required headings, in order', () => {
    const headings = page.match(/(?<=^## ).*/gm);
    const last = ['Libraries and versions', 'Options', 'When to turn it off'].filter(
      (heading) => heading !== 'Options' || options.length > 0,
    );
    expect(headings.slice(0, 2)).toEqual(['Wrong', 'Right']);
    expect(headings.slice(-last.length)).toEqual(last);
    expect(headings.includes('Options')).toBe(options.length > 0);
  });

  test.each(options)('explains the option %s below the generated list', (option) => {
    const [, , prose] = sectionOf(page, 'Options').split(
      /<!-- (?:begin|end) auto-generated rule options list -->/,
    );
    expect(prose).toContain(`\`${option}\``);
  });

  test('has wrong and right examples', () => {
    expect(wrong).not.toEqual([]);
    expect(right).not.toEqual([]);
  });

  for (const example of wrong) {
    test(`reports the wrong example for ${titleOf(example)}`, () => {
      expect(reportsOn(example, name).map(ruleOf)).toContain(name);
    });
  }

  for (const example of right) {
    test(`draws no report on the right example for ${titleOf(example)}`, () => {
      expect(reportsOn(example, name)).toEqual([]);
    });
  }
});
