import { describe } from 'vitest';
import plugin from '../../src/index.js';
import { runCaseFile } from '../support/case-file.js';

const caseFile = (name) => new URL(`${name}.cases`, import.meta.url);

describe.each(Object.keys(plugin.rules))('%s', (name) =>
  runCaseFile(caseFile(name), { rules: [name] }),
);

describe('tags', () =>
  runCaseFile(caseFile('tags'), { rules: ['no-quoted-interpolation', 'no-unsafe-raw'] }));

// These cases leave `await` out, to be short.
const off = ['no-floating-command'];

describe('the recommended preset', () => runCaseFile(caseFile('together'), { off }));

describe('the way of a value', () => runCaseFile(caseFile('flow'), { off }));

describe('other files', () => runCaseFile(caseFile('other-files'), { off }));

describe.each(['values', 'commands', 'syntax'])('the bugs preset on %s', (subject) =>
  runCaseFile(caseFile(`bugs-${subject}`), { preset: 'bugs', off }),
);
